package io.github.rankone.io.internal.read;

import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.read.bytes.ZipArchive;
import io.github.rankone.io.internal.read.index.IndexFileReader;
import io.github.rankone.io.internal.read.index.ToolboxReader;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.numpy.NumpyHeader;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.ColumnsFormat;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells the formats apart. */
final class FormatDetector {
    private static final String[][] REFUSED = {
        {"\u00D0\u00CF\u0011\u00E0", "an old .xls workbook, or one with a password; save it as a plain .xlsx or as CSV"
        },
        {"\u0089HDF", "an HDF5 file; in MATLAB or Octave save with -v7, in Python with numpy.save"},
        {"# Created by Octave", "Octave's own text format; save with -v7"},
        {"ARROW1", "an Arrow file; export it as Parquet or CSV"},
        {"%PDF", "a PDF document; export the table as CSV"},
        {"BZh91AY", "compressed by bzip2; unpack it, or use gzip"},
        {"\u00FD7zXZ", "compressed by xz; unpack it, or use gzip"},
        {"(\u00B5/\u00FD", "compressed by zstd; unpack it, or use gzip"},
        {"X\n\0\0\0", "an R object; export it with write.csv"},
        {"RDX", "an R workspace; export the table with write.csv"},
        {"\u0080\u0004\u0095", "a Python pickle, which is never loaded; use numpy.save or to_csv"},
        {"\u0080\u0005\u0095", "a Python pickle, which is never loaded; use numpy.save or to_csv"},
        {"<?xml", "XML; export the table as CSV or .xlsx"},
        {"<!DOCTYPE", "a web page; export the table as CSV or .xlsx"},
        {"<html", "a web page; export the table as CSV or .xlsx"},
        {"{\n", "JSON, as a result file is, and not a table; give the file with the entries"},
        {"{\"", "JSON, as a result file is, and not a table; give the file with the entries"},
    };

    private FormatDetector() {}

    /** The format that --format, the first bytes or the extension give, in that order; null for text of any kind. */
    static @Nullable Format format(Source source, ReadSettings options) throws IOException {
        if (options.format() != null) {
            return options.format();
        }
        String head = source.head();
        if (head.startsWith(NumpyHeader.MAGIC)) {
            return Format.NPY;
        }
        // A heading may begin with PAR1 too, but no text has the control character of the first page's header.
        if (head.startsWith("PAR1\u0015") || (head.startsWith("PARE") && head.indexOf(0) >= 0)) {
            return Format.PARQUET;
        }
        if (head.startsWith(ColumnsFormat.MAGIC)) {
            return Format.COLUMNS;
        }
        if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
            return ZipArchive.holdsArrays(source) ? Format.NPZ : Format.XLSX;
        }
        if (head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124) || head.startsWith("MAT-file", 11)) {
            return Format.MAT;
        }
        for (String[] refused : REFUSED) {
            // A heading may begin with RDX too.
            if (head.startsWith(refused[0]) && (!refused[0].equals("RDX") || head.indexOf(0) >= 0)) {
                throw Fault.BAD_FILE.refusal("the file is " + refused[1]);
            }
        }
        Format named = Format.ofFile(source.name());
        boolean binary = named == Format.NPY
                || named == Format.NPZ
                || named == Format.MAT
                || named == Format.XLSX
                || named == Format.PARQUET;
        // Text under a binary format's name is read as text.
        return named == Format.COLUMNS
                ? null
                : binary && head.indexOf(0) < 0 && !head.startsWith("MATLAB") ? null : named;
    }

    /** The dialect of a text: TNS, TOOLBOX, MTX, or CSV for any table with delimiters. */
    static Format textFormat(TextInput text, @Nullable Format named, ReadSettings options) throws IOException {
        int first = text.nextContentLine(1, "#");
        if (first < 0) {
            throw text.hasEnded()
                    ? Messages.noEntries()
                    : Fault.BAD_FILE.refusal("there are no entries in the first " + TextInput.MAX_PREVIEW_LINES
                            + " lines or 4 MB, which is the limit");
        }
        String line = Fields.trim(text.line(first)).toLowerCase(Locale.ROOT);
        if (line.startsWith("%%matrixmarket") || line.startsWith("%matrixmarket") || named == Format.MTX) {
            return Format.MTX;
        }
        if (ToolboxReader.startsAt(text, first) || options.format() == Format.TOOLBOX) {
            return Format.TOOLBOX;
        }
        boolean picksColumns =
                options.columnOption() != null || !options.where().isEmpty();
        if (picksColumns
                || options.layout() == Layout.WIDE
                || options.headerLine() > 0
                || options.delimiter() > ' '
                || options.format() == Format.CSV
                || options.format() == Format.TSV) {
            return Format.CSV;
        }
        return options.format() == Format.TNS || IndexFileReader.recognises(text, named) ? Format.TNS : Format.CSV;
    }
}
