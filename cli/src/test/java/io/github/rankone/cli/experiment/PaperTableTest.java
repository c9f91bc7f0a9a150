package io.github.rankone.cli.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.atIndex;

import io.github.rankone.Settings;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.experiment.SuccessCurve;
import io.github.rankone.relax.internal.experiment.Trials;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class PaperTableTest {
    private final Trials trials =
            new Trials(Settings.defaults(), new Job(Settings.defaults()), 1, Instances.Distribution.UNIFORM);

    @Test
    void aRowHasACellForEachColumnAndNoFigureThatThePaperLacks() {
        PaperTable table = PaperTable.iterative(3, trials);
        assertThat(table.heading(true)).containsExactly("n,entries,completed,time_s,paper_time_s");
        assertThat(table.row(10, true)).matches("10,\\d+,3,[0-9.]+,0.02");
        assertThat(table.row(11, true)).matches("11,\\d+,3,[0-9.]+,");
    }

    @Test
    void theChartIsWellFormedAndHasACurveForEachSize() throws Exception {
        List<SuccessCurve> curves = new ArrayList<>();
        PaperTable table = PaperTable.thresholds(false, 3, trials, curves::add);
        assertThat(table.row(3, true).split(",", -1)).hasSize(7).contains("62", atIndex(2));
        table.row(2, false);
        byte[] svg = SuccessChart.draw(curves, false).getBytes(StandardCharsets.UTF_8);
        Document chart =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(svg));
        assertThat(chart.getElementsByTagName("polyline").getLength()).isEqualTo(2);
    }
}
