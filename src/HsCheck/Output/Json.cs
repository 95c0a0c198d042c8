using System.Numerics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using HsCheck.Logic;

namespace HsCheck.Output;

/// <summary>Writes JSON as it is produced, so that no report is ever held whole.</summary>
internal sealed class Json
{
    private const int FlushBytes = 1 << 16;

    // Formulas stay readable: only what JSON itself requires is escaped.
    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Utf8JsonWriter _json;
    private readonly Stream _stream;

    private Json(Utf8JsonWriter json, Stream stream) => (_json, _stream) = (json, stream);

    /// <summary>Writes one object and a line end.</summary>
    public static void Document(StreamWriter writer, Action<Json> writeFields)
    {
        using (var utf8 = new Utf8JsonWriter(writer.BaseStream, Layout))
        {
            var json = new Json(utf8, writer.BaseStream);
            json.Object(null, () => writeFields(json));
        }

        writer.WriteLine();
    }

    public void WriteString(string name, string? value) => _json.WriteString(name, value);

    public void WriteBoolean(string name, bool? value)
    {
        if (value is { } known)
            _json.WriteBoolean(name, known);
        else
            _json.WriteNull(name);
    }

    public void WriteSeconds(string name, double value) => _json.WriteNumber(name, Math.Round(value, 6));

    /// <summary>An integer of any size, or null.</summary>
    public void WriteNumber(string name, BigInteger? value)
    {
        _json.WritePropertyName(name);
        _json.WriteRawValue($"{value}" is { Length: > 0 } digits ? digits : "null", skipInputValidation: true);
    }

    /// <summary>A number whose decimals end.</summary>
    public void WriteDecimal(string name, Rational value)
    {
        _json.WritePropertyName(name);
        _json.WriteRawValue(value.ToString());
    }

    /// <summary>Any number, or null. Decimals that never end are cut off.</summary>
    public void WriteRational(string name, Rational? value)
    {
        const int Places = 12;
        if (value is { } number)
            WriteDecimal(name, number.Places is null ? number.Rounded(Places, isUp: number.Sign < 0) : number);
        else
            _json.WriteNull(name);
    }

    public void WriteDigits(string name, string digits)
    {
        _json.WritePropertyName(name);
        _json.WriteRawValue(digits);
    }

    public void Optional(string name, string? value)
    {
        if (value is not null)
            _json.WriteString(name, value);
    }

    public void Write(string name, Value value)
    {
        _json.WritePropertyName(name);
        Write(value);
    }

    public void Write(Value value)
    {
        if (value.Text is null)
            _json.WriteNumberValue(value.Number);
        else
            _json.WriteStringValue(value.Text);
    }

    /// <summary>Writes an object as a field, or without a name as an item.</summary>
    public void Object(string? name, Action writeFields)
    {
        if (name is not null)
            _json.WritePropertyName(name);
        _json.WriteStartObject();
        writeFields();
        _json.WriteEndObject();
        if (_json.BytesPending > FlushBytes)
            _json.Flush();
    }

    public void Array<T>(string name, IEnumerable<T> items, Action<T> writeItem)
    {
        _json.WriteStartArray(name);
        foreach (T item in items)
        {
            writeItem(item);
            if (_json.BytesPending > FlushBytes)
                _json.Flush();
        }

        _json.WriteEndArray();
    }

    public void Objects<T>(string name, IEnumerable<T> items, Action<T> writeFields) =>
        Array(name, items, item => Object(null, () => writeFields(item)));

    /// <summary>On one line: with a line for each state, a deep explanation would be mostly indentation.</summary>
    public void Strings(string name, IEnumerable<string> items)
    {
        _json.WritePropertyName(name);
        var line = new StringBuilder("[");
        string separator = "";
        foreach (string item in items)
        {
            line.Append(separator).Append('"').Append(JsonEncodedText.Encode(item, Layout.Encoder).Value).Append('"');
            separator = ", ";
            if (line.Length < FlushBytes)
                continue;

            // All but the end of a long line goes past the writer, which takes that end for the whole value.
            _json.Flush();
            _stream.Write(Encoding.UTF8.GetBytes(line.ToString()));
            line.Clear();
        }

        _json.WriteRawValue(line.Append(']').ToString(), skipInputValidation: true);
    }
}
