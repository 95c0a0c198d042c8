using System.Text;
using HsCheck.Formats.Aiger;
using HsCheck.Formats.Aldebaran;
using HsCheck.Formats.Kripke;
using HsCheck.Formats.Prism;
using HsCheck.Formats.Smv;
using HsCheck.Formats.Storm;
using HsCheck.Formats.Tlc;
using HsCheck.Formats.Verilog;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Formats;

/// <summary>Picks a model's reader: by the file's extension, or else by its first line with content.</summary>
internal static class ModelLoader
{
    public static Subject Load(string path, Budget budget, Elaboration? design = null, bool isTable = false)
    {
        using Stream stream = InputFile.Open(path, budget);
        if (VerilogReader.Recognises(path))
            return VerilogReader.Read(path, design ?? new Elaboration(), budget);
        return Read(stream, path, budget, isTable);
    }

    /// <param name="stream">The content.</param>
    /// <param name="file">Its name.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="isTable">Whether the options describe a table, so that what might be one is.</param>
    public static Subject Read(Stream stream, string file, Budget budget, bool isTable = false)
    {
        budget.EnterPhase($"reading {Path.GetFileName(file)}");
        string extension = Path.GetExtension(file).ToUpperInvariant();
        if (FormatOfExtension(extension) is null && PackableFormatOf(ref stream, file, isTable, budget) is { } packable)
        {
            var source = RereadableFile.Of(stream, file, budget);
            return packable == ModelFormat.Aiger ? AigerReader.Read(source, budget) : RecordingFormats.Open(source, packable);
        }
        var lines = new LineReader(stream, file, budget);
        if (extension is ".LAB" or ".STA")
            throw new InputException($"'{file}' only goes with a model; name the .tra file beside it");
        ModelFormat? format = null;
        try
        {
            return (format = FormatOfExtension(extension) ?? FormatOfContent(lines)) switch
            {
                ModelFormat.Smv => SmvReader.Read(lines, budget),
                ModelFormat.Tlc => new TlcReader(lines, budget).Read(),
                ModelFormat.Aldebaran => new AldebaranReader(lines, budget).Read(),
                ModelFormat.Storm => new DrnReader(lines, budget).Read(),
                ModelFormat.Prism when StormReader.Recognises(lines) => new StormReader(lines, budget).Read(),
                ModelFormat.Prism => new PrismReader(lines, budget).Read(),
                _ => new KripkeReader(lines, new TlaSetDialect(), budget).Read(),
            };
        }
        catch (InputException fault)
            when (format != ModelFormat.Smv
                && fault.Location is { } place
                && place.File == file
                && place.Line == lines.Number
                && lines.CanContinue
            )
        {
            throw ForeignFiles.Cause(lines) is { } cause ? new InputException(cause, place) : fault;
        }
        catch (OutOfMemoryException fault)
        {
            throw budget.AsLimit(fault)!;
        }
    }

    /// <summary>The files that loading this model may read: itself, and for PRISM and Storm those beside it.</summary>
    public static IEnumerable<string> FilesOf(string path) =>
        FormatOfExtension(Path.GetExtension(path).ToUpperInvariant()) is null or ModelFormat.Prism
            ? new[] { path, SystemPath.Beside(path, ".lab"), SystemPath.Beside(path, ".sta") }.OfType<string>()
            : [path];

    /// <summary>Whether it is named as a model that may state properties of its own.</summary>
    public static bool HasOwnProperties(string path) => IsSmvPath(path) || IsAigerPath(path) || VerilogReader.IsNamed(path);

    /// <summary>Whether it is named as a model or a recording is.</summary>
    public static bool IsModelPath(string path) =>
        HasOwnProperties(path)
        || (RecordingFormats.OfName(path) ?? FormatOfExtension(Path.GetExtension(path).ToUpperInvariant())) is not null;

    private static bool IsAigerPath(string path) =>
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToUpperInvariant()
            is ".AIG"
                or ".AAG";

    public static bool IsSmvPath(string path) => FormatOfExtension(Path.GetExtension(path).ToUpperInvariant()) == ModelFormat.Smv;

    /// <summary>Whether it is named as SMV, or is there and has a name that does not tell its format.</summary>
    public static bool MayHaveProperties(string path) =>
        HasOwnProperties(path)
        || (FormatOfExtension(Path.GetExtension(path).ToUpperInvariant()) is null && (path == "-" || SystemPath.IsFile(path)));

    /// <summary>False only if its name or its first lines show that a model is in another format.</summary>
    public static bool MayBeSmv(string path)
    {
        if (FormatOfExtension(Path.GetExtension(path).ToUpperInvariant()) is { } named)
            return named == ModelFormat.Smv;
        try
        {
            // A pipe has no length, and must not be read twice.
            if (!SystemPath.IsFile(path) || new FileInfo(SystemPath.Of(path)).Length == 0)
                return !IsAigerPath(path) && RecordingFormats.OfName(path) is null;
            using Stream stream = InputFile.Open(path, new Budget());
            return FormatOfContent(new LineReader(stream, path, new Budget())) == ModelFormat.Smv;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Looks at the start of a stream, and leaves it to be read from there.</summary>
    private static ModelFormat? PackableFormatOf(ref Stream stream, string file, bool isTable, Budget budget)
    {
        (Stream source, byte[] start) = (stream, new byte[RecordingFormats.HeadBytes]);
        int Peek() => source.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        try
        {
            start = start[..(source.CanSeek ? Peek() : budget.Await(Task.Run(Peek)))];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot read '{file}': {fault.Message}");
        }

        var again = new MemoryStream(start);
        if (source.CanSeek)
        {
            source.Position = 0;
        }
        else
        {
            stream = new PulledStream(
                (buffer, offset, room) => (again.Position < again.Length ? again : source).Read(buffer, offset, room)
            );
        }

        (byte[] head, ModelFormat? named) = (
            RecordingFormats.Unpacked(start),
            IsAigerPath(file) ? ModelFormat.Aiger : RecordingFormats.OfName(file)
        );
        if (AigerReader.Recognises(head))
            return ModelFormat.Aiger;
        try
        {
            return FormatOfContent(new LineReader(new MemoryStream(head), file, budget)) switch
            {
                ModelFormat.Kripke or ModelFormat.Prism when isTable => RecordingFormats.OfContent(head, named)
                    ?? RecordingFormats.OfContent(head, ModelFormat.Table),
                ModelFormat.Kripke => RecordingFormats.OfContent(head, named),
                _ => null,
            };
        }
        catch (InputException)
        {
            return named;
        }
    }

    private static ModelFormat? FormatOfExtension(string extension) =>
        extension switch
        {
            ".KRIPKE" => ModelFormat.Kripke,
            ".DOT" or ".GV" => ModelFormat.Tlc,
            ".TRA" or ".PEXP" => ModelFormat.Prism,
            ".DRN" => ModelFormat.Storm,
            ".SMV" => ModelFormat.Smv,
            ".AUT" => ModelFormat.Aldebaran,
            _ => null,
        };

    /// <summary>No first line that is taken for another format here is a valid line of a <c>.kripke</c> file.</summary>
    private static ModelFormat FormatOfContent(LineReader lines)
    {
        do
        {
            if (!lines.NextData())
                return ModelFormat.Kripke;
        } while (new Fields(lines).Rest.StartsWith("//"u8));

        lines.Repeat();
        string first = Encoding.UTF8.GetString(lines.Line[..Math.Min(lines.Line.Length, 200)]);
        string[] words = first.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return words switch
        {
            _ when SmvReader.Recognises(words) => ModelFormat.Smv,
            ["strict", "digraph", ..] or ["digraph", [not ('{' or '-'), ..], ..] => ModelFormat.Tlc,
            _ when string.Concat(words).StartsWith("des(", StringComparison.Ordinal) => ModelFormat.Aldebaran,
            _ when words.Length > 1
                    && words.All(word =>
                        word.Split(':') is { Length: <= 2 } counts
                        && counts.All(count => count.Length > 0 && count.All(char.IsAsciiDigit))
                    ) => ModelFormat.Prism,
            [['@', 't', 'y', 'p', 'e', ..], ..] => ModelFormat.Storm,
            _ when StormReader.IsModelType(first.Trim()) => ModelFormat.Prism,
            _ => ModelFormat.Kripke,
        };
    }
}
