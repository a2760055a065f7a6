package dev.presage.diagnostics;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The fields and methods that each method of a compiled class uses. A class that cannot be read has no methods. */
final class ClassFile {
    /** How an instruction uses a member. */
    enum Use {
        READ,
        WRITE,
        /** A call whose result is used. */
        QUERY,
        /** A call with no result, or whose result is dropped. */
        COMMAND,
        /** A lambda or a method reference. */
        HANDLE
    }

    /** @param owner the class through which the instruction names the member */
    record Reference(Use use, String owner, String name, String descriptor) {
        boolean isField() {
            return use == Use.READ || use == Use.WRITE;
        }
    }

    private static final int HEADER_BYTES = 8;
    private static final Pattern IN_SIGNATURE = Pattern.compile("L([^;<]+)[;<]");

    // The tags of the constant pool.
    private static final int TEXT = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    private static final int STRING = 8;
    private static final int METHOD_HANDLE = 15;
    private static final int METHOD_TYPE = 16;

    // Opcodes.
    private static final int POP = 0x57;
    private static final int POP2 = 0x58;
    private static final int IINC = 0x84;
    private static final int TABLESWITCH = 0xaa;
    private static final int LOOKUPSWITCH = 0xab;
    private static final int GETSTATIC = 0xb2;
    private static final int PUTSTATIC = 0xb3;
    private static final int GETFIELD = 0xb4;
    private static final int PUTFIELD = 0xb5;
    private static final int INVOKEDYNAMIC = 0xba;
    private static final int WIDE = 0xc4;

    /** The bytes of each instruction, by opcode, 16 to a group; 0 where they vary. */
    private static final String LENGTHS = "1111111111111111" + "2323322222111111" + "1111111111111111"
            + "1111112222211111" + "1111111111111111" + "1111111111111111" + "1111111111111111" + "1111111111111111"
            + "1111311111111111" + "1111111113333333" + "3333333332001111" + "1133333335532311" + "3311043355";

    private static final ClassValue<ClassFile> KNOWN = new ClassValue<>() {
        @Override
        protected ClassFile computeValue(Class<?> type) {
            return new ClassFile(type);
        }
    };

    /** By name and descriptor, as in {@code process(I)V}. */
    final Map<String, List<Reference>> methods = new LinkedHashMap<>();

    /** Every class that is named anywhere, also in a field's type or an annotation. */
    final Set<String> classNames = new HashSet<>();

    private final List<int[]> bootstrapArguments = new ArrayList<>();
    private int[] tags = {};
    private int[] firsts = {};
    private int[] seconds = {};
    private String[] texts = {};

    private ClassFile(Class<?> type) {
        try (InputStream file = type.getResourceAsStream('/' + type.getName().replace('.', '/') + ".class")) {
            if (file != null) {
                read(new DataInputStream(file));
            }
        } catch (IOException | RuntimeException e) {
            methods.clear();
        }
    }

    static ClassFile of(Class<?> type) {
        return KNOWN.get(type);
    }

    private void read(DataInputStream in) throws IOException {
        in.skipNBytes(HEADER_BYTES);
        readConstants(in);
        // The flags, the class and its superclass, and then the interfaces.
        in.skipNBytes(3L * Short.BYTES);
        in.skipNBytes((long) in.readUnsignedShort() * Short.BYTES);
        readMembers(in);
        Map<String, ByteBuffer> code = readMembers(in);
        ByteBuffer bootstraps = readAttribute(in, "BootstrapMethods");
        for (int count = bootstraps.hasRemaining() ? bootstraps.getChar() : 0; count > 0; count--) {
            bootstraps.getChar();
            int[] arguments = new int[bootstraps.getChar()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = bootstraps.getChar();
            }
            bootstrapArguments.add(arguments);
        }
        code.forEach((method, attribute) -> {
            if (attribute.hasRemaining()) {
                methods.put(method, referencesIn(attribute.slice(2 * Integer.BYTES, attribute.getInt(Integer.BYTES))));
            }
        });
    }

    private void readConstants(DataInputStream in) throws IOException {
        int count = in.readUnsignedShort();
        tags = new int[count];
        firsts = new int[count];
        seconds = new int[count];
        texts = new String[count];
        for (int i = 1; i < count; i += tags[i] == LONG || tags[i] == DOUBLE ? 2 : 1) {
            tags[i] = in.readUnsignedByte();
            switch (tags[i]) {
                case TEXT -> {
                    texts[i] = in.readUTF();
                    classNames.add(texts[i].replace('/', '.'));
                    IN_SIGNATURE
                            .matcher(texts[i])
                            .results()
                            .forEach(found -> classNames.add(found.group(1).replace('/', '.')));
                }
                case LONG, DOUBLE -> in.skipNBytes(Long.BYTES);
                case METHOD_HANDLE -> {
                    in.readByte();
                    firsts[i] = in.readUnsignedShort();
                }
                case CLASS, STRING, METHOD_TYPE -> firsts[i] = in.readUnsignedShort();
                default -> {
                    firsts[i] = in.readUnsignedShort();
                    seconds[i] = in.readUnsignedShort();
                }
            }
        }
    }

    /** Reads the fields or the methods, and returns the code attribute of each. */
    private Map<String, ByteBuffer> readMembers(DataInputStream in) throws IOException {
        Map<String, ByteBuffer> code = new LinkedHashMap<>();
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            in.skipNBytes(Short.BYTES);
            code.put(texts[in.readUnsignedShort()] + texts[in.readUnsignedShort()], readAttribute(in, "Code"));
        }
        return code;
    }

    private ByteBuffer readAttribute(DataInputStream in, String wanted) throws IOException {
        byte[] found = {};
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            String name = texts[in.readUnsignedShort()];
            byte[] bytes = in.readNBytes(in.readInt());
            found = name.equals(wanted) ? bytes : found;
        }
        return ByteBuffer.wrap(found);
    }

    private List<Reference> referencesIn(ByteBuffer code) {
        List<Reference> references = new ArrayList<>();
        for (int at = 0; at < code.limit(); at += lengthAt(code, at)) {
            int opcode = Byte.toUnsignedInt(code.get(at));
            if (opcode == INVOKEDYNAMIC) {
                for (int argument : bootstrapArguments.get(firsts[code.getChar(at + 1)])) {
                    if (tags[argument] == METHOD_HANDLE) {
                        references.add(reference(Use.HANDLE, firsts[argument]));
                    }
                }
            } else if (opcode >= GETSTATIC && opcode < INVOKEDYNAMIC) {
                int member = code.getChar(at + 1);
                int next = code.get(at + lengthAt(code, at));
                boolean hasResult = next != POP && next != POP2 && !texts[seconds[seconds[member]]].endsWith(")V");
                Use use = switch (opcode) {
                    case GETSTATIC, GETFIELD -> Use.READ;
                    case PUTSTATIC, PUTFIELD -> Use.WRITE;
                    default -> hasResult ? Use.QUERY : Use.COMMAND;
                };
                references.add(reference(use, member));
            }
        }
        return references;
    }

    private Reference reference(Use use, int member) {
        return new Reference(
                use,
                texts[firsts[firsts[member]]].replace('/', '.'),
                texts[firsts[seconds[member]]],
                texts[seconds[seconds[member]]]);
    }

    private static int lengthAt(ByteBuffer code, int at) {
        int opcode = Byte.toUnsignedInt(code.get(at));
        // A switch's operands are aligned to four bytes, and begin with its default.
        int operands = (at + 4) & ~3;
        return switch (opcode) {
            case TABLESWITCH -> operands - at + 12 + 4 * (code.getInt(operands + 8) - code.getInt(operands + 4) + 1);
            case LOOKUPSWITCH -> operands - at + 8 + 8 * code.getInt(operands + 4);
            case WIDE -> Byte.toUnsignedInt(code.get(at + 1)) == IINC ? 6 : 4;
            default -> LENGTHS.charAt(opcode) - '0';
        };
    }
}
