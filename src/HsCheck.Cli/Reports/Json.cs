using System.Text.Encodings.Web;
using System.Text.Json;
using HsCheck.Logic;

namespace HsCheck.Cli.Reports;

/// <summary>Helpers for writing JSON as it is produced.</summary>
internal static class Json
{
    private const int FlushBytes = 1 << 16;

    // Formulas stay readable: only what JSON itself requires is escaped.
    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Writes one object and a line end.</summary>
    public static void Document(StreamWriter writer, Action<Utf8JsonWriter> writeFields)
    {
        using (var json = new Utf8JsonWriter(writer.BaseStream, Layout))
            json.Object(null, () => writeFields(json));
        writer.WriteLine();
    }

    /// <summary>Writes an object as a field, or without a name as an item.</summary>
    public static void Object(this Utf8JsonWriter json, string? name, Action writeFields)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartObject();
        writeFields();
        json.WriteEndObject();
    }

    public static void Array<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            writeItem(item);
            if (json.BytesPending > FlushBytes)
                json.Flush();
        }

        json.WriteEndArray();
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields) =>
        json.Array(name, items, item => json.Object(null, () => writeFields(item)));

    /// <summary>On one line: with a line for each state, a deep explanation would be mostly indentation.</summary>
    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(
            $"[{string.Join(", ", items.Select(item => $"\"{JsonEncodedText.Encode(item, Layout.Encoder)}\""))}]",
            skipInputValidation: true
        );
        if (json.BytesPending > FlushBytes)
            json.Flush();
    }

    public static void Optional(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
            json.WriteString(name, value);
    }

    public static void Write(this Utf8JsonWriter json, Value value)
    {
        if (value.Text is null)
            json.WriteNumberValue(value.Number);
        else
            json.WriteStringValue(value.Text);
    }
}
