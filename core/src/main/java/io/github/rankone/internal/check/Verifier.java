package io.github.rankone.internal.check;

import io.github.rankone.Certificate;
import io.github.rankone.Entry;
import io.github.rankone.Field;
import io.github.rankone.Infeasible;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.Verification;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Precision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds an outcome against the data. */
public final class Verifier {
    private Verifier() {}

    /** A Hermitian tensor is complex, whatever the settings say. */
    public static Settings suited(Settings settings, Entries entries) {
        return entries.structure() == Structure.HERMITIAN ? settings.withField(Field.COMPLEX) : settings;
    }

    public static Verification verify(Entries entries, Outcome outcome, Settings given) {
        Settings settings = suited(given, entries);
        if (outcome instanceof Completion completion) {
            return factors(entries, completion.factors(), settings);
        }
        if (outcome instanceof Infeasible infeasible) {
            return certificate(entries, infeasible.certificate(), settings);
        }
        return failed("an inconclusive result claims nothing that could be checked", null);
    }

    private static Verification factors(Entries entries, Factors factors, Settings settings) {
        if (!Arrays.equals(entries.shape(), factors.columns().shape())) {
            return failed("the factors have another shape than the data", null);
        }
        if (entries.structure() != Structure.GENERAL
                && entries.structure() != factors.columns().structure()) {
            return failed("the data are " + Names.of(entries.structure()) + " and the factors are not", null);
        }
        if (settings.field() == Field.REAL && factors.imaginary() != null) {
            return failed("the factors are complex and the field is real", null);
        }
        if (Precision.of(settings).isRounded()) {
            if (entries.imaginary() != null || factors.imaginary() != null) {
                return failed("only real values can be taken as rounded", null);
            }
            int outside = FactorCheck.firstOutside(entries, factors, Precision.of(settings));
            return outside >= 0
                    ? failed("the factors miss an entry by more than its rounding", entries.entry(outside))
                    : new Verification(true, "the factors reproduce every entry within its rounding", Optional.empty());
        }
        FactorCheck check = new FactorCheck(entries, factors);
        int worst = check.worstEntry(new Job(settings));
        if (worst >= 0 && check.error(worst) > settings.tolerance()) {
            return failed("the factors miss an entry by more than the tolerance", entries.entry(worst));
        }
        return new Verification(true, "the factors reproduce every entry within the tolerance", Optional.empty());
    }

    private static Verification certificate(Entries entries, Certificate certificate, Settings settings) {
        Entry absent = firstAbsent(entries, certificate);
        if (absent != null) {
            return failed("the certificate cites an entry that the data do not hold", absent);
        }
        Optional<String> flaw = CertificateCheck.flaw(certificate, entries.structure(), settings);
        return flaw.isPresent()
                ? failed(flaw.get(), null)
                : new Verification(
                        true, "the cited entries are in the data and contradict each other", Optional.empty());
    }

    /** Positions are not trusted: the data may have been read in another order. */
    private static @Nullable Entry firstAbsent(Entries entries, Certificate certificate) {
        Map<Entry, Entry> wanted = new LinkedHashMap<>();
        BitSet citedValues = new BitSet();
        for (Certificate.Term term : certificate.entries()) {
            wanted.putIfAbsent(canonical(term.entry(), entries.symmetric()), term.entry());
            citedValues.set(hash(term.entry().value()));
        }
        for (int position = 0; position < entries.count() && !wanted.isEmpty(); position++) {
            if (citedValues.get(hash(entries.values()[position]))) {
                wanted.remove(canonical(entries.entry(position), entries.symmetric()));
            }
        }
        return wanted.isEmpty() ? null : wanted.values().iterator().next();
    }

    private static int hash(double value) {
        return (Double.hashCode(value + 0.0) * 0x9E3779B9) >>> 12;
    }

    private static Entry canonical(Entry entry, boolean symmetric) {
        List<Integer> index = new ArrayList<>(entry.index());
        if (symmetric) {
            Collections.sort(index);
        }
        return new Entry(0, index, entry.value() + 0.0, entry.imaginary() + 0.0);
    }

    private static Verification failed(String explanation, @Nullable Entry offender) {
        return new Verification(false, explanation, Optional.ofNullable(offender));
    }
}
