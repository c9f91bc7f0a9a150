package io.github.rankone.io.internal.report;

import io.github.rankone.Certificate;
import io.github.rankone.Infeasible;
import io.github.rankone.Suspect;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.Findings;
import io.github.rankone.io.internal.summary.Wording;
import java.util.List;

/** What every section works with. A section that cuts something short adds a sentence to the omissions. */
record PageContext(Findings findings, Wording words, PageLimits limits, Html html, List<String> omissions) {
    TableResult result() {
        return findings.result();
    }

    Entries entries() {
        return findings.table().entries();
    }

    /** The entries that are likely wrong, worst first. */
    List<Suspect> suspects() {
        return findings.suspects();
    }

    /** The certificate's terms; none without one. */
    List<Certificate.Term> terms() {
        return result().outcome() instanceof Infeasible infeasible
                ? infeasible.certificate().entries()
                : List.of();
    }

    /** The head of a list that may be too long. */
    <T> List<T> first(List<T> items, String what) {
        return items.subList(0, rows(items.size(), what));
    }

    /** How many of these rows are shown. */
    int rows(int count, String what) {
        if (count > limits.rows()) {
            omissions.add(
                    "Of the " + Wording.amount(count) + " " + what + ", the first " + limits.rows() + " are listed.");
        }
        return Math.min(count, limits.rows());
    }

    /** A titled list of entries; nothing if there are none. */
    void addEntries(String title, List<String> entries) {
        if (!entries.isEmpty()) {
            html.element("h3", title);
            html.list(entries);
        }
    }
}
