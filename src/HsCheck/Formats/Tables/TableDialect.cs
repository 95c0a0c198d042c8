using System.Runtime.CompilerServices;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using nietras.SeparatedValues;

namespace HsCheck.Formats.Tables;

/// <summary>How a table's lines are cut into cells, and its first rows as they are so cut.</summary>
/// <param name="Separator">A space stands for any run of spaces and tabs.</param>
/// <param name="HonoursQuotes">False if the only quotes are inside cells, as inch marks are.</param>
/// <param name="Rows">The first rows.</param>
internal sealed record TableDialect(char Separator, bool HonoursQuotes, TableRow[] Rows)
{
    /// <summary>The lines that are looked at, not counting comments.</summary>
    public const int SampledLines = 200;

    // Of two that fit equally well, the earlier is less likely to be part of a cell.
    private const string Separators = "\t;|,";

    public bool HasSpaces => Separator == ' ';

    /// <summary>The number of cells that a row has.</summary>
    public int Width { get; } = WidthOf(Filled(Rows));

    /// <summary>The share of the rows that have that many cells, if those are several and one of the rows is no data.</summary>
    private double Fit =>
        Filled(Rows) is var filled && Width > 1
            ? (double)filled.Count(row => row.Cells.Length == Width)
                / filled.Length
                / (
                    filled.Any(row => row.Cells.Length > 1 && row.Text.Any(char.IsLetter))
                    || Rows.Any(row => row.Hash != Hash.None)
                        ? 1
                        : 2
                )
            : 0;

    /// <summary>Whether some line could be a header, and all that follow it have its cells.</summary>
    private bool IsRegular
    {
        get
        {
            TableRow[] filled = Filled(Rows);
            int lastOther = Array.FindLast(filled, row => row.Cells.Length != Width)?.Line ?? 0;

            // A title may have a number, but far fewer than a row.
            int values = filled.LastOrDefault()?.Cells.Take(SampledLines).Count(TableRow.IsValue) ?? 0;
            TableRow? first = Array.Find(filled, row =>
                row.Line > lastOther && (values == 0 || 2 * row.Cells.Take(SampledLines).Count(TableRow.IsValue) > values)
            );
            return Width > 1
                && first is not null
                && Rows.Any(row => row.Line > lastOther && row.Line <= first.Line && row != filled[^1] && CouldBeHeader(row));

            bool CouldBeHeader(TableRow row) =>
                row.Uncommented(HasSpaces) is { IsBlank: false, HasValue: false } bare && bare.Cells.Length == Width;
        }
    }

    /// <summary>How many of the cells in the last rows are values. A wrong separator cuts those, or joins them.</summary>
    private double ShareOfValues =>
        Filled(Rows)
            .TakeLast(2)
            .SelectMany(row => row.Cells.Take(SampledLines))
            .DefaultIfEmpty("")
            .Average(cell => TableRow.IsValue(cell) ? 1 : 0);

    /// <param name="text">Whole lines from the start of the file.</param>
    /// <param name="reading">The user's choices.</param>
    /// <exception cref="InputException">The option names no separator, or another than the file does.</exception>
    public static TableDialect Of(string text, Reading reading)
    {
        char? declared = text.TrimStart('"') is ['s', 'e', 'p', '=', > ' ' and < '\x7F' and not '"' or '\t', ..] line
            ? line[4]
            : null;
        char? asked = reading.Separator is null ? null : Named(reading.Separator);
        if (asked is not null && declared is not null && asked != declared)
        {
            throw new InputException(
                $"--separator contradicts the file, whose first line says {Names.Cite($"sep={declared}")}; leave it out"
            );
        }

        int firstLine = reading.Header ?? (declared is null ? 1 : 2);
        if ((declared ?? asked) is { } known)
            return Split(text, known, firstLine);
        TableDialect[] tried = [.. Separators.Select(separator => Split(text, separator, firstLine))];
        if (reading.Columns?.Split(',').Length is { } count)
        {
            return tried.Append(Split(text, ' ', firstLine)).Where(each => each.Width == count).MaxBy(each => each.Fit)
                ?? tried.MaxBy(each => each.Fit)!;
        }

        // Where another separator sets as many values apart as commas do, those are decimal.
        TableDialect? regular = tried
            .Where(each => each.IsRegular)
            .MaxBy(each => (each.ShareOfValues, each is { Separator: not ',', ShareOfValues: > 0 }, each.Fit));
        TableDialect best = regular ?? tried.MaxBy(each => each.Fit)!;

        // Text has spaces too, so they must fit all lines, or set more values apart than commas do.
        if (
            regular is { Separator: '\t' } or { Separator: not ',', ShareOfValues: > 0 } or { ShareOfValues: 1 }
            || !text.Contains(' ')
        )
        {
            return best;
        }

        TableDialect spaced = Split(text, ' ', firstLine);
        bool setsValuesApart = spaced.IsRegular
            ? spaced.ShareOfValues > (regular?.ShareOfValues ?? 0)
            : regular is null && spaced.Fit > Math.Max(best.Fit, 0.5) && spaced.ShareOfValues > best.ShareOfValues;
        return setsValuesApart || (spaced.Fit == 1 && regular is null && (best.Fit == 0 || spaced.ShareOfValues > 0.5))
            ? spaced
            : best;
    }

    /// <summary>
    /// A cell without its spaces and quotes, and without the apostrophe that keeps a spreadsheet from running it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Content(ReadOnlySpan<char> cell) =>
        cell is [> '\'' and < '\x7F', .., > ' ' and < '\x7F'] or [> '\'' and < '\x7F'] ? cell : Unwrapped(cell);

    private static ReadOnlySpan<char> Unwrapped(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        if (cell is ['"', .. var inner, '"'])
            cell = (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner).Trim();
        return cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell;
    }

    public static string[] CellsOf(SepReader.Row row)
    {
        var cells = new string[row.ColCount];
        for (int column = 0; column < cells.Length; column++)
            cells[column] = Content(row[column].Span).ToString();
        return cells;
    }

    public SepReader Open(TextReader text) =>
        new SepReaderOptions(new Sep(Separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !HonoursQuotes,
        }.From(HasSpaces ? new SingleSpaces(text, HonoursQuotes) : text);

    private static char Named(string name) =>
        name switch
        {
            "tab" or "\\t" or "\t" => '\t',
            "space" => ' ',
            [>= ' ' and < '\x7F' and not '"' and var only] => only,
            _ => throw new InputException($"--separator takes one ASCII character, or tab or space, not {Names.Cite(name)}"),
        };

    private static TableDialect Split(string text, char separator, int firstLine)
    {
        bool hasQuotedCell =
            text.Contains('"') && text.Split(separator, '\n', '\r').Any(cell => cell.AsSpan().TrimStart().StartsWith('"'));
        var empty = new TableDialect(separator, hasQuotedCell || !text.Contains('"'), []);
        using SepReader reader = empty.Open(new StringReader(text));
        var rows = new List<TableRow>();

        // A row starts where the last one ended. Without a header, the library's own number is wrong for the first row.
        for (int line = 1, counted = 0; counted < SampledLines && reader.MoveNext(); line = reader.Current.LineNumberToExcl)
        {
            if (line < firstLine)
                continue;
            rows.Add(new TableRow(line, reader.Current.Span.ToString(), CellsOf(reader.Current)));
            counted += rows[^1].Hash == Hash.Spaced ? 0 : 1;
        }

        return new TableDialect(separator, empty.HonoursQuotes, [.. rows]);
    }

    /// <summary>The rows that show the layout: those without a <c>#</c>, unless that leaves no more than a header.</summary>
    private static TableRow[] Filled(TableRow[] rows)
    {
        TableRow[] Up(Hash most) => Array.FindAll(rows, row => !row.IsBlank && row.Hash <= most);
        return Up(Hash.None) is var plain && (plain.Length > 1 || plain is [{ HasValue: true }]) ? plain
            : Up(Hash.Tight) is [_, ..] some ? some
            : Up(Hash.Spaced);
    }

    /// <summary>The most common number of cells; of two, the greater. Under a long title, that of the last rows.</summary>
    private static int WidthOf(TableRow[] rows) =>
        rows.CountBy(row => row.Cells.Length).DefaultIfEmpty().MaxBy(entry => (entry.Value, entry.Key)).Key is var common
        && rows is [.., { HasValue: true } before, { HasValue: true } last]
        && before.Cells.Length == last.Cells.Length
        && !rows.Any(row =>
            row.Cells.Length == common && row.Line > rows.First(each => each.Cells.Length == last.Cells.Length).Line
        )
        && last.Cells.Length > common
            ? last.Cells.Length
            : common;
}
