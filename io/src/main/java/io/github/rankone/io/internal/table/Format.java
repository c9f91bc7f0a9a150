package io.github.rankone.io.internal.table;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The file formats, named as {@code --format} and their extensions name them. */
public enum Format {
    CSV,
    TSV,
    XLSX,
    TNS,
    /** Tensor Toolbox text: tensor, sptensor, matrix or ktensor. */
    TOOLBOX,
    NPY,
    NPZ,
    MAT,
    MTX,
    PARQUET,

    /** The private {@link ColumnsFormat}, which only an extension names. */
    COLUMNS;

    /** The format with this name or extension, in any letter case. */
    public static @Nullable Format named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "csv" -> CSV;
            case "tsv", "tab" -> TSV;
            case "xlsx", "xlsm" -> XLSX;
            case "tns" -> TNS;
            case "toolbox", "ttb", "sptensor", "ktensor", "tensor" -> TOOLBOX;
            case "npy" -> NPY;
            case "npz" -> NPZ;
            case "mat" -> MAT;
            case "mtx", "mm" -> MTX;
            case "parquet", "parq", "pq" -> PARQUET;
            default -> null;
        };
    }

    /** The format that a file's extension names, looking past ".gz". */
    public static @Nullable Format ofFile(String file) {
        String name = isGzipped(file) ? file.substring(0, file.length() - ".gz".length()) : file;
        int dot = name.lastIndexOf('.');
        return dot < 0 ? null : name.endsWith(".columns") ? COLUMNS : named(name.substring(dot + 1));
    }

    /** Whether its columns have types. */
    public boolean isTyped() {
        return this == PARQUET || this == COLUMNS;
    }

    /** Whether it holds any columns under their headings. */
    public boolean isTable() {
        return this == CSV || this == TSV || this == XLSX || isTyped();
    }

    public static boolean isGzipped(String file) {
        return file.toLowerCase(Locale.ROOT).endsWith(".gz");
    }
}
