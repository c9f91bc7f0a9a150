package io.github.rankone.io.internal.read.xlsx;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.bytes.ZipArchive;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A member of a workbook, read as a stream of elements. A DTD is never followed. */
final class XmlPart implements Closeable {
    /** Four times what a cell of Excel can hold. */
    private static final int MAX_TEXT_LENGTH = 1 << 17;

    private final String name;
    private final InputStream in;
    private final XMLStreamReader xml;

    XmlPart(ZipArchive archive, String name) throws IOException {
        this.name = name;
        in = archive.open(name);
        // The parser would print to standard error about bytes that it cannot decode, so it is given characters.
        PushbackReader reader = new PushbackReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        int first = reader.read();
        if (first >= 0 && first != '\uFEFF') {
            reader.unread(first);
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Newer JDKs count each &amp; toward these limits, which without a DTD guard nothing.
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
        try {
            xml = factory.createXMLStreamReader(reader);
        } catch (XMLStreamException e) {
            throw corrupt(e);
        }
    }

    /** Moves to the next start tag and returns its name; or returns "" at the end of the named element or the part. */
    String nextWithin(String parent) {
        while (true) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return xml.getLocalName();
            }
            if (event == XMLStreamConstants.END_DOCUMENT
                    || (event == XMLStreamConstants.END_ELEMENT
                            && xml.getLocalName().equals(parent))) {
                return "";
            }
        }
    }

    /** Moves to the next start tag with this name; false at the end of the part. */
    boolean find(String element) {
        for (String next = nextWithin(""); !next.isEmpty(); next = nextWithin("")) {
            if (next.equals(element)) {
                return true;
            }
        }
        return false;
    }

    /** Empty if the element has none of this name, in any namespace. */
    String attribute(String attribute) {
        String value = xml.getAttributeValue(null, attribute);
        return value == null ? "" : value;
    }

    boolean flag(String attribute) {
        return List.of("1", "true").contains(attribute(attribute));
    }

    /** The text up to the next end tag. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.END_DOCUMENT) {
                break;
            }
            append(text, xml.isCharacters() ? xml.getText() : "");
        }
        return text.toString();
    }

    /** The runs of a rich text joined, without phonetic guides, and with escapes such as _x000D_ resolved. */
    String richText(String parent) {
        StringBuilder text = new StringBuilder();
        for (String child = nextWithin(parent); !child.isEmpty(); child = nextWithin(parent)) {
            if (child.equals("t")) {
                append(text, text());
            }
            while (child.equals("rPh") && !nextWithin("rPh").isEmpty()) {
                text();
            }
        }
        for (int at = text.indexOf("_x"); at >= 0 && at + 7 <= text.length(); at = text.indexOf("_x", at + 1)) {
            String digits = text.substring(at + 2, at + 6);
            if (text.charAt(at + 6) == '_' && digits.chars().allMatch(digit -> Character.digit(digit, 16) >= 0)) {
                text.replace(at, at + 7, String.valueOf((char) Integer.parseInt(digits, 16)));
            }
        }
        return text.toString();
    }

    private void append(StringBuilder text, String more) {
        if (text.append(more).length() > MAX_TEXT_LENGTH) {
            throw Fault.BAD_FILE.refusal("a cell is longer than the limit of " + MAX_TEXT_LENGTH + " characters");
        }
    }

    private int next() {
        try {
            return xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException e) {
            throw corrupt(e);
        }
    }

    private InputException corrupt(XMLStreamException cause) {
        return Fault.BAD_FILE.refusal("the workbook is truncated or corrupt, in " + Messages.quote(name), cause);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
