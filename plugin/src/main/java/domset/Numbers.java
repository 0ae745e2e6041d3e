package domset;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a value as a number, by the rules of `numberOf` in adapters/common/properties.ts. */
final class Numbers {
    /** What JavaScript trims. */
    private static final String BLANKS = "[\\s\\p{Z}\\uFEFF]*+";

    private static final Pattern NUMERAL =
            Pattern.compile(BLANKS + "([+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?)" + BLANKS);

    private Numbers() {}

    /** NaN unless the value is a number or a numeral. */
    static double of(Object value) {
        if (value instanceof Number number) return number.doubleValue();
        if (!(value instanceof String || value instanceof Character)) return Double.NaN;
        Matcher numeral = NUMERAL.matcher(value.toString());
        return numeral.matches() ? Double.parseDouble(numeral.group(1)) : Double.NaN;
    }
}
