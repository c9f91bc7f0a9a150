package io.github.rankone.io.internal.result;

import io.github.rankone.Verification;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.internal.table.Groups;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Messages;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds each group of a result against its own rows. */
final class GroupAudit {
    private GroupAudit() {}

    /** What is asked of one group. */
    interface Check {
        Verification of(TableResult result, LabelledTensor rows, Job job);
    }

    static Verification verify(TableResult.Grouped saved, LabelledTensor table, Job job, Check each) {
        if (table.further().by().size() != saved.by().size()) {
            return failed("the data are not grouped as the result is");
        }
        Groups groups = new Groups(table, job);
        Map<List<String>, TableResult> results = new HashMap<>();
        IntStream.range(0, saved.labels().size())
                .forEach(group ->
                        results.put(saved.labels().get(group), saved.results().get(group)));
        if (groups.count() != results.size()
                || !IntStream.range(0, groups.count()).mapToObj(groups::labels).allMatch(results::containsKey)) {
            return failed("the data have other groups than the result");
        }
        @Nullable Verification[] checks = new Verification[groups.count()];
        job.parallel(checks.length, group -> {
            TableResult result = Objects.requireNonNull(results.get(groups.labels(group)));
            checks[group] = result.status().equals("inconclusive")
                    ? null
                    : each.of(result, groups.table(group), job.part(checks.length));
        });
        Set<String> lines = new LinkedHashSet<>();
        int checked = 0;
        for (int group = 0; group < checks.length; group++) {
            Verification check = checks[group];
            if (check != null && !check.holds()) {
                return failed("in the group " + Messages.list(groups.labels(group)) + ", " + check.explanation());
            }
            checked += check == null ? 0 : 1;
            lines.addAll(
                    check == null
                            ? List.of("Not checked: the groups that are inconclusive")
                            : List.of(check.explanation().split("\\.\n")));
        }
        return checked == 0
                ? failed("every group is inconclusive, which claims nothing that could be checked")
                : new Verification(
                        true,
                        "in " + Messages.count(checked, "group", "groups") + ", "
                                + lines.stream()
                                        .sorted(Comparator.comparing(line -> Character.isUpperCase(line.charAt(0))))
                                        .collect(Collectors.joining(".\n")),
                        Optional.empty());
    }

    private static Verification failed(String explanation) {
        return new Verification(false, explanation, Optional.empty());
    }
}
