package io.github.rankone.io.internal.report;

import io.github.rankone.Certificate;
import io.github.rankone.Infeasible;
import io.github.rankone.io.internal.summary.CertificateText;
import io.github.rankone.io.internal.table.NumberText;
import java.util.List;

/** Why no completion exists: the arithmetic, the entries that it cites, and those most likely to be wrong. */
final class CertificateSection {
    private CertificateSection() {}

    static void add(PageContext context, Infeasible infeasible) {
        Html html = context.html();
        CertificateText text = new CertificateText(infeasible.certificate(), context.words());
        html.section("certificate", "The contradiction");
        html.open("div", "class", "arithmetic");
        List<String> clauses = text.clauses(true);
        for (int at = 0; at < clauses.size(); at++) {
            if (at > 0) {
                html.element("p", "but", "class", "but");
            }
            html.element("p", clauses.get(at));
        }
        html.close();
        html.element("p", text.rule());
        html.open("ol");
        boolean powers = context.terms().size() > CertificateText.SPELLED
                || (clauses.size() == 1 && infeasible.certificate().kind() == Certificate.Kind.RATIO);
        for (Certificate.Term term : context.first(context.terms(), "entries of the certificate")) {
            html.element(
                    "li",
                    context.words().entry(term.entry())
                            + (powers ? ", to the power " + NumberText.rounded(term.power(), 6) : ""));
        }
        html.close();
        context.addEntries(
                context.suspects().size() == 1 ? "The likeliest wrong entry" : "The likeliest wrong entries",
                context.suspects().stream().map(context.words()::suspect).toList());
        html.close();
    }
}
