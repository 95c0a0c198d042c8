using System.IO.Compression;
using System.Text;
using HsCheck.Formats.JsonRows;
using HsCheck.Formats.Recorded;
using HsCheck.Formats.Tables;
using HsCheck.Formats.Vcd;
using HsCheck.Input;
using HsCheck.Models;

namespace HsCheck.Formats;

/// <summary>Tells a recording by its name, or by the start of its content.</summary>
internal static class RecordingFormats
{
    public const int HeadBytes = 4096;

    public static readonly string[] Extensions = [".csv", ".tsv", ".jsonl", ".ndjson", ".vcd"];

    public static ModelFormat? OfName(string path) =>
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToUpperInvariant() switch
        {
            ".CSV" or ".TSV" => ModelFormat.Table,
            ".JSONL" or ".NDJSON" or ".JSON" => ModelFormat.JsonLines,
            ".VCD" => ModelFormat.Vcd,
            _ => null,
        };

    public static RecordingFile Open(RereadableFile file, ModelFormat format) => new(new ModelSource(file.Name, format), table =>
    {
        if (format == ModelFormat.Table)
        {
            new TableReader(file, table).Read();
        }
        else if (format == ModelFormat.Vcd)
        {
            using Stream stream = file.Open();
            new VcdReader(stream, file.Name, table).Read();
        }
        else
        {
            new JsonRowReader(file, isArray: format == ModelFormat.JsonArray, table).Read();
        }
    });

    /// <summary>The first bytes, unpacked as far as they go if they are gzip.</summary>
    public static byte[] Unpacked(byte[] head)
    {
        if (Decoding.Archive(head) != "gzip")
            return head;
        (byte[] plain, int length) = (new byte[HeadBytes], 0);
        using var gzip = new GZipStream(new MemoryStream(head), CompressionMode.Decompress);
        try
        {
            while (length < plain.Length && gzip.Read(plain, length, Math.Min(64, plain.Length - length)) is > 0 and var count)
                length += count;
        }
        catch (InvalidDataException)
        {
            // The head ends anywhere. Reading the whole file tells whether that is damaged too.
        }

        return plain[..length];
    }

    /// <summary>
    /// For text that no other format claims. Null if it may be <c>.kripke</c>, which every earlier release took it for.
    /// </summary>
    public static ModelFormat? OfContent(byte[] head, ModelFormat? named)
    {
        string text = (Decoding.WideEncoding(head) is { } wide ? Encoding.GetEncoding(wide.CodePage) : Encoding.UTF8).GetString(
            head
        );
        string[] lines =
        [
            .. text.Split('\n', '\r')
                .Select(line => line.Trim(' ', '\t', '\uFEFF'))
                .Where(line => line is not ([] or ['#', ..] or ['/', '/', ..])),
        ];
        bool hasArrow = text.Contains("->", StringComparison.Ordinal);
        bool declares = lines.Any(line => line.Split(' ', '\t', ':')[0].ToLowerInvariant() is "init" or "props");
        return lines switch
        {
            [['[', ..], ..]
                when named is null or ModelFormat.JsonLines
                    && string.Concat(lines.Take(3))[1..].TrimStart() is ['{' or ']', ..] => ModelFormat.JsonArray,
            _ when named is not null => declares && hasArrow ? null : named,
            [['$', >= 'a' and <= 'z', ..], ..] => ModelFormat.Vcd,
            [['{', ..], ..] when string.Concat(lines.Take(2))[1..].TrimStart().StartsWith('"') => ModelFormat.JsonLines,
            [var first, _, ..]
                when !declares && !first.Contains("->", StringComparison.Ordinal) && !first.Contains('{') && IsTable(lines) =>
                ModelFormat.Table,
            _ => null,
        };
    }

    private static bool IsTable(string[] lines) =>
        lines.All(line => !line.Contains(' ') && !line.Contains("->", StringComparison.Ordinal))
        || ",;\t|".Any(separator => lines.Count(line => line.Contains(separator)) * 10 >= lines.Length * 8)
        || IsAligned([
            .. lines.SkipLast(lines.Length > 2 ? 1 : 0).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        ]);

    private static bool IsAligned(string[][] rows) =>
        rows.All(row => row.Length == rows[0].Length) && 2 * rows[^1].Count(cell => NumberText.IsNumber(cell)) > rows[0].Length;
}
