package domset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The binary protocol between the plugin and its solver. adapters/neo4j/plugin/wire.ts is the other end, and describes
 * it.
 */
final class Wire {
    /** Each side sends this first. The last byte is the version. */
    private static final byte[] GREETING = {'d', 'o', 'm', 's', 'e', 't', 1};

    private static final byte NULL = 0, FALSE = 1, TRUE = 2, INTEGER = 3, FLOAT = 4;
    private static final byte TEXT = 5, LIST = 6, MAP = 7, INTEGERS = 8, BYTES = 9, FLOATS = 10;

    private final DataInputStream input;
    private final DataOutputStream output;

    Wire(InputStream input, OutputStream output) {
        this.input = new DataInputStream(input);
        this.output = new DataOutputStream(output);
    }

    /** False if the other end is not the solver of this version. */
    boolean greet() throws IOException {
        if (!Arrays.equals(input.readNBytes(GREETING.length), GREETING)) return false;
        output.write(GREETING);
        return true;
    }

    void send(Map<String, ?> message) throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        write(new DataOutputStream(frame), message);
        output.writeInt(frame.size());
        frame.writeTo(output);
        output.flush();
    }

    Message receive() throws IOException {
        byte[] frame = new byte[input.readInt()];
        input.readFully(frame);
        return Message.of(read(ByteBuffer.wrap(frame)));
    }

    private static void write(DataOutputStream to, Object value) throws IOException {
        if (value == null) {
            to.writeByte(NULL);
        } else if (value instanceof Boolean flag) {
            to.writeByte(flag ? TRUE : FALSE);
        } else if (value instanceof Double || value instanceof Float) {
            to.writeByte(FLOAT);
            to.writeDouble(((Number) value).doubleValue());
        } else if (value instanceof Number integer) {
            to.writeByte(INTEGER);
            to.writeLong(integer.longValue());
        } else if (value instanceof String || value instanceof Character) {
            to.writeByte(TEXT);
            writeText(to, value.toString());
        } else if (value instanceof int[] integers) {
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * integers.length);
            bytes.asIntBuffer().put(integers);
            to.writeByte(INTEGERS);
            to.writeInt(integers.length);
            to.write(bytes.array());
        } else if (value instanceof DoubleBuffer floats) {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * floats.remaining());
            to.writeByte(FLOATS);
            to.writeInt(floats.remaining());
            bytes.asDoubleBuffer().put(floats);
            to.write(bytes.array());
        } else if (value.getClass().isArray()) {
            // A list that was read from a property, as a parameter's may be.
            write(
                    to,
                    IntStream.range(0, Array.getLength(value))
                            .mapToObj(index -> Array.get(value, index))
                            .toList());
        } else if (value instanceof List<?> list) {
            to.writeByte(LIST);
            to.writeInt(list.size());
            for (Object item : list) write(to, item);
        } else {
            // A node, a date or a point is valid for no option. It is sent as an empty map, which the solver refuses
            // with the same message.
            Map<?, ?> map = value instanceof Map<?, ?> given ? given : Map.of();
            to.writeByte(MAP);
            to.writeInt(map.size());
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                writeText(to, entry.getKey().toString());
                write(to, entry.getValue());
            }
        }
    }

    private static void writeText(DataOutputStream to, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        to.writeInt(bytes.length);
        to.write(bytes);
    }

    private static Object read(ByteBuffer from) throws IOException {
        byte kind = from.get();
        return switch (kind) {
            case NULL -> null;
            case FALSE, TRUE -> kind == TRUE;
            case INTEGER -> from.getLong();
            case FLOAT -> from.getDouble();
            case TEXT -> new String(readBytes(from), UTF_8);
            case BYTES -> readBytes(from);
            case INTEGERS -> {
                int[] integers = new int[from.getInt()];
                for (int index = 0; index < integers.length; index++) integers[index] = from.getInt();
                yield integers;
            }
            case LIST -> {
                List<Object> list = new ArrayList<>();
                for (int left = from.getInt(); left > 0; left--) list.add(read(from));
                yield list;
            }
            case MAP -> {
                Map<String, Object> map = new LinkedHashMap<>();
                for (int left = from.getInt(); left > 0; left--)
                    map.put(new String(readBytes(from), UTF_8), read(from));
                yield map;
            }
            default -> throw new IOException("A value of the unknown kind " + kind);
        };
    }

    private static byte[] readBytes(ByteBuffer from) {
        byte[] bytes = new byte[from.getInt()];
        from.get(bytes);
        return bytes;
    }
}
