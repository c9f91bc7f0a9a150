package io.github.rankone.spark;

import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The one session that all tests share. It collects nothing, so that every test takes the distributed path. */
final class LocalSpark {
    static final SparkSession SESSION = SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.session.timeZone", "Europe/Berlin")
            .config(Limits.COLLECTED, 0)
            .getOrCreate();

    private LocalSpark() {}

    static <T> T with(String key, long value, Supplier<T> action) {
        SESSION.conf().set(key, value);
        try {
            return action.get();
        } finally {
            SESSION.conf().unset(key);
            SESSION.conf().set(Limits.COLLECTED, 0);
        }
    }

    static Dataset<Row> table(String schema, Row... rows) {
        return SESSION.createDataFrame(List.of(rows), StructType.fromDDL(schema));
    }

    static Row row(Object... fields) {
        return RowFactory.create(fields);
    }
}
