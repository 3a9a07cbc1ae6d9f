package dev.remnant.fleet;

/** Matches ids against a pattern, where {@code *} is any run of characters and {@code ?} is any one. */
public final class Glob {
    private Glob() {}

    /** Goes back only to the latest star, so that no pattern can take exponential time as a regular expression could. */
    public static boolean matches(String pattern, String text) {
        int p = 0;
        int t = 0;
        int star = -1;
        int resume = 0;
        while (t < text.length()) {
            char wanted = p < pattern.length() ? pattern.charAt(p) : 0;
            if (wanted == '*') {
                star = p++;
                resume = t;
            } else if (p < pattern.length() && (wanted == '?' || wanted == text.charAt(t))) {
                t += wanted == '?' ? Character.charCount(text.codePointAt(t)) : 1;
                p++;
            } else if (star >= 0) {
                p = star + 1;
                t = ++resume;
            } else {
                return false;
            }
        }
        return pattern.substring(p).chars().allMatch(c -> c == '*');
    }
}
