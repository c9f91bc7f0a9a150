package io.github.rankone.relax.internal.sdp;

import io.github.rankone.relax.internal.sdp.SdpProblem.Term;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.Collectors;

/** The sparse SDPA text format, which CSDP and SDPA read. Its indices count from 1, and matrix 0 is C. */
public final class SdpaFormat {
    private SdpaFormat() {}

    public static void write(SdpProblem problem, String comment, Appendable out) throws IOException {
        out.append("* " + comment + "\n" + problem.constraints() + "\n" + problem.blockSizes().length + "\n");
        for (int size : problem.blockSizes()) {
            out.append(size + " ");
        }
        out.append('\n');
        for (double value : problem.b()) {
            out.append(value + " ");
        }
        out.append('\n');
        for (Term term : problem.terms()) {
            int row = Math.min(term.row(), term.column()) + 1;
            int column = Math.max(term.row(), term.column()) + 1;
            out.append((term.matrix() + 1) + " " + (term.block() + 1) + " " + row + " " + column + " " + term.value()
                    + "\n");
        }
    }

    /** Reads a well-formed file, such as those of SDPLIB. */
    public static SdpProblem read(String text) {
        String body = text.lines()
                .filter(line -> !line.startsWith("*") && !line.startsWith("\""))
                .collect(Collectors.joining(" "));
        StringTokenizer words = new StringTokenizer(body, " \t,(){}");
        double[] b = new double[Integer.parseInt(words.nextToken())];
        int[] blockSizes = new int[Integer.parseInt(words.nextToken())];
        Arrays.setAll(blockSizes, block -> Integer.parseInt(words.nextToken()));
        Arrays.setAll(b, constraint -> Double.parseDouble(words.nextToken()));
        List<Term> terms = new ArrayList<>();
        int[] place = new int[4];
        while (words.hasMoreTokens()) {
            Arrays.setAll(place, part -> Integer.parseInt(words.nextToken()) - 1);
            terms.add(new Term(place[0], place[1], place[2], place[3], Double.parseDouble(words.nextToken())));
        }
        return new SdpProblem(blockSizes, b, terms);
    }
}
