package io.github.rankone.io.internal.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import io.github.rankone.io.internal.table.NumberText;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Writes JSON in which objects, and lists of rows, get a line for each item, for people and diffs. A row has one line. */
public final class JsonWriter extends MinimalPrettyPrinter {
    /** Writes a value, or the members of an object. */
    public interface Part {
        void write() throws IOException;
    }

    /** Writes one item of a list. */
    public interface Item {
        void write(int position) throws IOException;
    }

    private final JsonGenerator out;

    /** How many of the open objects and lists break their lines, and how many within those do not. */
    private int broken;

    private int flat;

    JsonWriter(JsonGenerator out) {
        this.out = out.setPrettyPrinter(this);
    }

    public static JsonWriter to(OutputStream out) throws IOException {
        return new JsonWriter(new JsonFactory().createGenerator(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    }

    /** Ends the document, and flushes its stream. */
    public void finish() throws IOException {
        out.writeRaw('\n');
        out.flush();
    }

    /** Begins a member of an object. */
    public JsonWriter key(String name) throws IOException {
        out.writeFieldName(name);
        return this;
    }

    public void text(String text) throws IOException {
        out.writeString(text);
    }

    void flag(boolean flag) throws IOException {
        out.writeBoolean(flag);
    }

    /** One that is not finite is null. */
    public void number(double number) throws IOException {
        out.writeRawValue(Double.isFinite(number) ? NumberText.exact(number) : "null");
    }

    public void whole(@Nullable Number number) throws IOException {
        out.writeRawValue(String.valueOf(number));
    }

    void wholes(int[] numbers) throws IOException {
        list(numbers.length, position -> out.writeNumber(numbers[position]));
    }

    public void object(Part members) throws IOException {
        out.writeStartObject();
        nest(flat == 0 && !out.getOutputContext().getParent().inArray(), members);
        out.writeEndObject();
    }

    /** An object with a line for each member, although it stands in a list. */
    public void block(Part members) throws IOException {
        out.writeStartObject();
        nest(true, members);
        out.writeEndObject();
    }

    /** A list on one line. */
    public void list(int size, Item item) throws IOException {
        array(false, size, item);
    }

    /** A list with a line for each item, unless it stands within a row itself. */
    public void rows(int size, Item item) throws IOException {
        array(flat == 0 && !out.getOutputContext().inArray(), size, item);
    }

    private void array(boolean breaks, int size, Item item) throws IOException {
        out.writeStartArray();
        nest(breaks, () -> {
            for (int position = 0; position < size; position++) {
                item.write(position);
            }
        });
        out.writeEndArray();
    }

    private void nest(boolean breaks, Part content) throws IOException {
        broken += breaks ? 1 : 0;
        flat += breaks ? 0 : 1;
        content.write();
        broken -= breaks ? 1 : 0;
        flat -= breaks ? 0 : 1;
        if (breaks && out.getOutputContext().getEntryCount() > 0) {
            separate("");
        }
    }

    private void separate(String comma) throws IOException {
        out.writeRaw(flat == 0 ? comma.strip() + "\n" + "  ".repeat(broken) : comma);
    }

    @Override
    public void beforeObjectEntries(JsonGenerator generator) throws IOException {
        separate("");
    }

    @Override
    public void beforeArrayValues(JsonGenerator generator) throws IOException {
        separate("");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator generator) throws IOException {
        separate(", ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator generator) throws IOException {
        separate(", ");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator generator) throws IOException {
        generator.writeRaw(": ");
    }
}
