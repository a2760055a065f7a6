package dev.presage.schema.internal;

/** Turns primitives into their bits and back: boxed ones, and whole arrays at a time. */
final class Primitives {
    private Primitives() {}

    static long bits(Object box) {
        if (box instanceof Float number) {
            return Float.floatToRawIntBits(number);
        } else if (box instanceof Double number) {
            return Double.doubleToRawLongBits(number);
        } else if (box instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        return box instanceof Character character ? character : ((Number) box).longValue();
    }

    static Object box(Kind kind, long bits) {
        return switch (kind) {
            case BOOLEAN -> bits != 0;
            case BYTE -> (byte) bits;
            case SHORT -> (short) bits;
            case CHAR -> (char) bits;
            case LONG -> bits;
            case FLOAT -> Float.intBitsToFloat((int) bits);
            case DOUBLE -> Double.longBitsToDouble(bits);
            default -> (int) bits;
        };
    }

    /** Writes the first elements of an array of primitives. */
    static void write(Object array, int count, ByteSink out) {
        if (array instanceof byte[] values) {
            out.append(values, count);
        } else if (array instanceof int[] values) {
            for (int i = 0; i < count; i++) {
                out.int32(values[i]);
            }
        } else if (array instanceof short[] values) {
            for (int i = 0; i < count; i++) {
                out.fixed(values[i], Short.BYTES);
            }
        } else if (array instanceof char[] values) {
            for (int i = 0; i < count; i++) {
                out.fixed(values[i], Character.BYTES);
            }
        } else if (array instanceof boolean[] values) {
            for (int i = 0; i < count; i++) {
                out.octet(values[i] ? 1 : 0);
            }
        } else if (array instanceof float[] values) {
            for (int i = 0; i < count; i++) {
                out.int32(Float.floatToRawIntBits(values[i]));
            }
        } else {
            for (int i = 0; i < count; i++) {
                out.int64(
                        array instanceof long[] values ? values[i] : Double.doubleToRawLongBits(((double[]) array)[i]));
            }
        }
    }

    static void read(ByteSource in, Object array, int count) {
        if (array instanceof byte[] values) {
            System.arraycopy(in.bytes(), in.skip(count), values, 0, count);
        } else if (array instanceof int[] values) {
            for (int i = 0; i < count; i++) {
                values[i] = in.int32();
            }
        } else if (array instanceof short[] values) {
            for (int i = 0; i < count; i++) {
                values[i] = (short) in.fixed(Short.BYTES);
            }
        } else if (array instanceof char[] values) {
            for (int i = 0; i < count; i++) {
                values[i] = (char) in.fixed(Character.BYTES);
            }
        } else if (array instanceof boolean[] values) {
            for (int i = 0; i < count; i++) {
                values[i] = in.octet() != 0;
            }
        } else if (array instanceof float[] values) {
            for (int i = 0; i < count; i++) {
                values[i] = Float.intBitsToFloat(in.int32());
            }
        } else if (array instanceof long[] values) {
            for (int i = 0; i < count; i++) {
                values[i] = in.int64();
            }
        } else {
            for (int i = 0; i < count; i++) {
                ((double[]) array)[i] = Double.longBitsToDouble(in.int64());
            }
        }
    }
}
