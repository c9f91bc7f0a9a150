package io.github.rankone.io.internal.report;

/**
 * How much a page may show.
 *
 * @param cells of the heat map, over all its slices
 * @param rows of each list
 * @param points of each plot
 * @param characters of a label or a name
 */
record PageLimits(int cells, int rows, int points, int characters) {
    static final PageLimits FULL = new PageLimits(10_000, 100, 1000, 60);

    PageLimits halved() {
        return new PageLimits(
                Math.max(1, cells / 2),
                Math.max(1, rows / 2),
                Math.max(1, points / 2),
                Math.max(12, characters * 3 / 4));
    }

    /** Keeps both ends, since long labels often differ only in one of them. */
    String shorten(String text) {
        if (!isLong(text)) {
            return text;
        }
        int tail = characters / 3;
        return text.substring(0, text.offsetByCodePoints(0, characters - tail - 1)) + "…"
                + text.substring(text.offsetByCodePoints(text.length(), -tail));
    }

    boolean isLong(String text) {
        return text.length() > characters && text.codePointCount(0, text.length()) > characters;
    }
}
