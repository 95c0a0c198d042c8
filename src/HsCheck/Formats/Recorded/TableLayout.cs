using nietras.SeparatedValues;

namespace HsCheck.Formats.Recorded;

/// <summary>A row of a table, with the line that it starts on.</summary>
internal sealed record TableRow(int Line, string[] Cells)
{
    public bool IsBlank => Array.TrueForAll(Cells, cell => cell.Length == 0);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>
/// How a table is laid out, as its first rows show: the separator, the titles above the header, and the units below it.
/// </summary>
internal sealed class TableLayout
{
    public const int SampledLines = 200;

    // Of two that fit equally well, the earlier is less likely to be part of a cell.
    private const string Separators = "\t;|,";

    private readonly Lazy<DecimalMark?> _commonMark;

    public TableLayout(string head, bool isWhole, string file)
    {
        int lineEnd = head.AsSpan().LastIndexOfAny('\n', '\r');
        string text = isWhole || lineEnd < 0 ? head : head[..lineEnd];
        char? declared = text.TrimStart('"') is ['s', 'e', 'p', '=', > ' ' and < '\x7F' and not '"' or '\t', ..] line
            ? line[4]
            : null;
        (char Separator, TableRow[] Rows)[] splits =
        [
            .. (declared?.ToString() ?? Separators).Select(separator => (separator, Split(text, separator))),
        ];
        (Separator, TableRow[] rows) = splits.MaxBy(split => Fit(split.Rows));
        if (
            Fit(rows) == 0
            && Split(text, ' ') is var spaced
            && Fit(spaced) == 1
            && !spaced.Any(row => row.Cells.Length > 1 && row.Cells.Contains(""))
        )
        {
            (Separator, rows) = (' ', spaced);
        }

        HonoursQuotes = HasQuotedCell(text, Separator) || !text.Contains('"');
        rows = rows[(declared is null ? 0 : 1)..];
        if (Array.TrueForAll(rows, row => row.IsBlank))
            throw RecordingBuilder.NoRows(file, 1);

        int firstData = FirstData(rows, Width(rows));
        int header = HeaderAmong(rows[..firstData]);
        if (header < 0)
        {
            throw new InputException(
                "the first row has values where the names of the columns should be; add a header",
                new SourceLocation(file, rows[firstData].Line, 1, null)
            );
        }

        // Without a blank line after it, only a row without any number or date is taken for units.
        int afterBlank = 1 + Math.Max(header, Array.FindLastIndex(rows[..firstData], row => row.IsBlank));
        firstData = Array.FindIndex(rows[..firstData], afterBlank, row => row.Cells.Any(IsValue)) is >= 0 and var early
            ? early
            : firstData;
        (Header, Units, Data) = (
            rows[header],
            [.. rows[(header + 1)..firstData].Where(row => !row.IsBlank)],
            [.. rows[firstData..].Where(row => !row.IsBlank)]
        );
        _commonMark = new(() => Agreed(Data.SelectMany(row => row.Cells.Take(SampledLines))));
    }

    public char Separator { get; }

    /// <summary>False if the only quotes are inside cells, as inch marks are.</summary>
    public bool HonoursQuotes { get; }

    public TableRow Header { get; }

    /// <summary>The rows between the header and the data.</summary>
    public TableRow[] Units { get; }

    public TableRow[] Data { get; }

    public static SepReaderOptions Options(char separator, bool honoursQuotes) =>
        new(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !honoursQuotes,
        };

    /// <summary>
    /// A cell without its spaces and quotes, and without the apostrophe that keeps a spreadsheet from running it.
    /// </summary>
    public static ReadOnlySpan<char> Content(ReadOnlySpan<char> cell)
    {
        if (cell is [> '\'' and < '\x7F', .., > ' ' and < '\x7F'] or [> '\'' and < '\x7F'])
            return cell;
        cell = cell.Trim();
        if (cell is ['"', .. var inner, '"'])
            cell = (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner).Trim();
        return cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell;
    }

    /// <summary>The mark that a column's numbers show, and otherwise the one that the others agree on.</summary>
    public DecimalMark? MarkOf(int column) => Agreed(Data.Select(row => row[column])) ?? _commonMark.Value;

    private static DecimalMark? Agreed(IEnumerable<string> cells) =>
        cells.Select(cell => NumberText.MarkOf(cell)).OfType<DecimalMark>().Distinct().ToArray() is [var only] ? only : null;

    private static bool HasQuotedCell(string text, char separator) =>
        text.Contains('"') && text.Split(separator, '\n', '\r').Any(cell => cell.AsSpan().TrimStart().StartsWith('"'));

    private static TableRow[] Split(string text, char separator)
    {
        using SepReader reader = Options(separator, HasQuotedCell(text, separator)).FromText(text);
        var rows = new List<TableRow>();
        for (int line = 1; rows.Count < SampledLines && reader.MoveNext(); line = reader.Current.LineNumberToExcl)
        {
            var cells = new string[reader.Current.ColCount];
            for (int column = 0; column < cells.Length; column++)
                cells[column] = Content(reader.Current[column].Span).ToString();
            rows.Add(new TableRow(line, cells));
        }

        return [.. rows];
    }

    /// <summary>The most common number of cells; of two, the greater.</summary>
    private static int Width(TableRow[] rows) =>
        rows.Where(row => !row.IsBlank)
            .CountBy(row => row.Cells.Length)
            .DefaultIfEmpty()
            .MaxBy(entry => (entry.Value, entry.Key))
            .Key;

    /// <summary>
    /// The share of the rows that have the common number of cells, if that is several and one of them is no data.
    /// </summary>
    private static double Fit(TableRow[] rows)
    {
        int width = Width(rows);
        TableRow[] filled = [.. rows.Where(row => !row.IsBlank)];
        bool hasHeader = filled.Any(row => row.Cells.Length > 1 && row.Cells.Any(cell => cell.Any(char.IsLetter)));
        return width > 1 ? (double)filled.Count(row => row.Cells.Length == width) / filled.Length / (hasHeader ? 1 : 2) : 0;
    }

    private static bool IsValue(string cell) =>
        cell.Length > 0
        && (NumberText.IsNumber(cell) || ColumnBuilder.TruthOf(cell) is not null || DateText.Classify(cell) != default);

    /// <summary>
    /// The first row that has a value in the first column of values. Without such a column, the one after the first full row.
    /// </summary>
    private static int FirstData(TableRow[] rows, int width)
    {
        TableRow[] latest = [.. rows.Where(row => !row.IsBlank && row.Cells.Length == width).Skip(1).TakeLast(3)];
        int[] typed =
        [
            .. Enumerable
                .Range(0, width)
                .Where(column =>
                    latest.Length > 0
                    && IsValue(latest[^1][column])
                    && 2 * latest.Count(row => IsValue(row[column])) >= latest.Length
                )
                .Take(8),
        ];
        int full = Array.FindIndex(rows, row =>
            row.Cells.Length >= width && 2 * row.Cells.Count(cell => cell.Length > 0) > Math.Min(width, row.Cells.Length)
        );
        if (typed.Length == 0)
            return 1 + (full >= 0 ? full : Array.FindIndex(rows, row => !row.IsBlank));
        return
            Array.FindIndex(rows, Math.Max(full, 0), row =>
                row[typed[0]] is var cell
                && (
                    cell.Length == 0 || ColumnBuilder.IsWordForMissing(cell)
                        ? typed.Any(column => IsValue(row[column]))
                        : IsValue(cell)
                )
            )
                is >= 0
                    and var found
            ? found
            : rows.Length;
    }

    /// <summary>
    /// The row with the most names. Of several, one that names a time, and then the first after the last blank line.
    /// </summary>
    private static int HeaderAmong(TableRow[] rows) =>
        rows.Index()
            .Where(entry => !entry.Item.IsBlank)
            .OrderByDescending(entry =>
                entry.Item.Cells.Count(cell => cell.Length > 0 && !IsValue(cell)) + (entry.Item[0].Length == 0 ? 1 : 0)
            )
            .ThenByDescending(entry => entry.Item.Cells.Any(TimeColumns.IsTimeName))
            .ThenByDescending(entry => rows.Take(entry.Index).Count(row => row.IsBlank))
            .Select(entry => entry.Index)
            .FirstOrDefault(-1);
}
