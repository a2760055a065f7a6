package dev.presage.event.internal;

import dev.presage.schema.internal.NetworkIds;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A primitive, an enum, a string or a reference to an entity. Numbers must be finite, whoever sends them. */
record ScalarCodec(String name, Class<?> type, boolean isEntity) implements ValueCodec {
    @Override
    public void write(@Nullable Object nullable, BitWriter out, NetworkIds ids) {
        Object value = ValueCodec.present(name, nullable);
        if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
            throw new IllegalArgumentException(
                    name + " is " + value + ", which an event cannot carry. Send a finite number.");
        }
        if (value instanceof String text) {
            out.text(text);
        } else if (value instanceof Enum<?> constant) {
            out.unsigned(constant.ordinal(), 2);
        } else if (value instanceof Boolean flag) {
            out.flag(flag);
        } else if (value instanceof Character character) {
            out.bits(character, Character.SIZE);
        } else if (value instanceof Float number) {
            out.bits(Float.floatToRawIntBits(number), Float.SIZE);
        } else if (value instanceof Double number) {
            out.int64(Double.doubleToRawLongBits(number));
        } else if (value instanceof Long number) {
            out.int64(number);
        } else if (value instanceof Byte number) {
            out.bits(number, Byte.SIZE);
        } else {
            int number = ((Number) value).intValue();
            out.signed(isEntity ? ids.networkIdOf(number) : number, 4);
        }
    }

    @Override
    public Object read(BitReader in, NetworkIds ids) {
        if (type.isEnum()) {
            Object[] constants = type.getEnumConstants();
            return constants[in.count(2, constants.length - 1)];
        }
        Object value = switch (type.getName()) {
            case "boolean" -> in.flag();
            case "char" -> (char) in.bits(Character.SIZE);
            case "float" -> Float.intBitsToFloat(in.bits(Float.SIZE));
            case "double" -> Double.longBitsToDouble(in.int64());
            case "long" -> in.int64();
            case "byte" -> (byte) in.bits(Byte.SIZE);
            case "short" -> (short) in.signed(4);
            case "int" -> isEntity ? ids.entityOf((int) in.signed(4)) : (int) in.signed(4);
            default -> in.text(EventCodec.MAX_EVENT_BYTES);
        };
        if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
            throw new MalformedException("an event's number is not finite");
        }
        return value;
    }

    @Override
    public String describe() {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name())
                    .toList()
                    .toString();
        }
        return isEntity ? "entity" : type.getSimpleName();
    }
}
