package example;

import io.github.rankone.Completed;
import io.github.rankone.Fitted;
import io.github.rankone.PartialTensor;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.io.Table;
import io.github.rankone.relax.Relaxations;

public final class Consumer {
    private Consumer() {}

    public static void main(String[] arguments) {
        PartialTensor tensor = PartialTensor.of(new double[][] {{1, 2}, {3, Double.NaN}});
        double exact = ((Completed) RankOne.complete(tensor)).cell(1, 1).value();
        double relaxed = ((Completed) Relaxations.moment(tensor).outcome()).cell(1, 1).value();
        double fitted = ((Fitted) RankOne.fit(tensor)).cell(1, 1).value();
        double labelled = Table.of(tensor).complete(Settings.defaults()).cell("2", "2").value();
        System.out.printf("%.0f %.0f %.0f %.0f%n", exact, relaxed, fitted, labelled);
    }
}
