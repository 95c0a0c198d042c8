using HsCheck.Formats.Recorded;
using HsCheck.Input;

namespace HsCheck.Formats.Tables;

/// <summary>
/// What each of a table's first lines is: a title, the header, units or a row. A line below the header is a row unless there is
/// evidence against that.
/// </summary>
internal sealed class TableLayout
{
    public static readonly Skip Blank = new("blank");

    // A block of settings has more lines than units have.
    private const int MostUnitRows = 3;

    private static readonly Skip Title = new("a title");
    private static readonly Skip Comment = new("a comment");

    private readonly TableDialect _dialect;
    private readonly Reading _reading;
    private readonly string _file;
    private readonly TableRow[] _body;
    private readonly ColumnKinds _kinds;
    private readonly Dictionary<int, Skip> _skipped = [];
    private readonly bool _spacedHashStartsRows;
    private readonly bool _isOneColumnOfValues;

    /// <exception cref="InputException">The lines do not settle it, or contradict an option.</exception>
    public TableLayout(TableDialect dialect, Reading reading, string file)
    {
        (_dialect, _reading, _file) = (dialect, reading, file);
        TableRow[] rest =
        [
            .. dialect.Rows.SkipWhile(row => row.IsBlank || row.Hash == Hash.Spaced).Skip(1).Where(row => !row.IsBlank),
        ];
        _spacedHashStartsRows = rest.Length > 1 && rest.All(row => row.Hash == Hash.Spaced && row.Cells.Length == dialect.Width);
        _isOneColumnOfValues =
            dialect.Width == 1
            && rest.Any(row => row.HasValue)
            && dialect.Rows.Any(row => row.Hash != Hash.Tight && row.Cells.Any(TableRow.IsWord));
        _body = Array.FindAll(dialect.Rows, row =>
            row.Line == reading.Header || !IsComment(row.Text, row.Cells.Length == dialect.Width)
        );
        if (Array.TrueForAll(_body, row => row.IsBlank))
            throw reading.Header is null ? RecordingBuilder.NoRows(file, 1) : NoSuchHeader();
        _kinds = new ColumnKinds(
            reading is { Columns: not null, Header: null } ? [_body.First(row => !row.IsBlank), .. _body] : _body,
            dialect.Width
        );

        int sure = FirstSureRow();
        Header =
            reading.Header is { } line ? Array.Find(_body, row => row.Line == line && !row.IsBlank) ?? throw NoSuchHeader()
            : reading.Columns is null ? new HeaderSearch(dialect, _kinds, _body, Error).Above(sure)
            : null;
        Names = reading.Columns?.Split(',', StringSplitOptions.TrimEntries) ?? NamesIn(Header!);
        TableRow[] below = Header is null ? WithoutTitles() : Array.FindAll(_body, row => row.Line > Header.Line);
        int skipped = Header is null
            ? 0
            : SkipUnits([.. below.TakeWhile(row => sure == _body.Length || row.Line < _body[sure].Line)]);
        Units = [.. below.Take(skipped).Where(row => !row.IsBlank)];
        Data = [.. below.Skip(skipped).Where(row => !row.IsBlank)];
        FirstLine = 1 + (skipped > 0 ? below[skipped - 1].Line : Header?.Line ?? below[0].Line - 1);
        RequireUnderstood();
    }

    /// <summary>Null if the names come from <c>--columns</c> alone.</summary>
    public TableRow? Header { get; }

    public string[] Names { get; }

    /// <summary>The rows between the header and the data.</summary>
    public TableRow[] Units { get; }

    public TableRow[] Data { get; }

    /// <summary>From this line on, all are rows, blank or comments.</summary>
    public int FirstLine { get; }

    /// <summary>
    /// Whether a line is a comment. Ids such as <c>#12</c> start a row, and so does a spreadsheet's <c>#N/A</c>.
    /// </summary>
    public bool IsComment(ReadOnlySpan<char> line, bool isFull) =>
        TableRow.HashOf(line) switch
        {
            Hash.None => false,
            Hash.Tight => !isFull || (_isOneColumnOfValues && line.ContainsAnyInRange('a', 'z')),
            Hash.Spaced => !_spacedHashStartsRows,
        };

    /// <summary>Why a line before the first row is none; null for the header.</summary>
    public Skip? WhyAbove(TableRow row) =>
        row.Line == Header?.Line ? null
        : row.IsBlank ? Blank
        : _skipped.GetValueOrDefault(row.Line)
            ?? (
                row.Hash != Hash.None ? Comment
                : row.Text.TrimStart('"').StartsWith("sep=", StringComparison.Ordinal) ? new Skip("the separator's declaration")
                : Title
            );

    /// <summary>A comment among the rows could be one of them if it has their cells.</summary>
    public Skip WhyAmongRows(TableRow comment) =>
        comment.Uncommented(_dialect.HasSpaces) is var row
        && row.Cells.Length > 1
        && (comment.Hash == Hash.Tight || row.Cells.Length == Names.Length)
        && _kinds.Fits(row)
            ? Comment with
            {
                Doubt = comment.Hash == Hash.Tight ? Doubt.Grave : Doubt.Slight,
                Cure = "a first cell that starts with # goes in quotes",
            }
            : Comment;

    public InputException Error(int line, string cause) => new(cause, new SourceLocation(_file, line, 1, null));

    private InputException NoSuchHeader() =>
        new($"--header {_reading.Header}: no row with names starts on that line of '{_file}'");

    private string[] NamesIn(TableRow header)
    {
        bool hasOwnMark = header.Cells[0] is "#" && (!_dialect.HasSpaces || header.Cells.Length == _dialect.Width);
        string[] cells = (hasOwnMark ? header : header.Uncommented(_dialect.HasSpaces)).Cells;
        return Array.ConvertAll(cells, cell => Input.Names.Normalize(SourceText.OneLine(cell)));
    }

    /// <summary>The place of the first row with values. In a table of text, that after the first full row.</summary>
    private int FirstSureRow()
    {
        int width = _dialect.Width;
        int full = _reading.Header is null
            ? Array.FindIndex(_body, row => row.Cells.Length >= width && 2 * row.Cells.Count(cell => cell.Length > 0) > width)
            : 0;
        if (_kinds.Typed is [])
            return 1 + (full >= 0 ? full : Array.FindIndex(_body, row => !row.IsBlank));

        // A sparse row may come before the first full one, and a title with a number is rarely so wide.
        int wide = Array.FindIndex(_body, row => row.Cells.Length >= width && !row.IsBlank && !row.HasValue);
        int start =
            _reading.Header is not null ? 1
            : wide >= 0 && full > wide && _body[wide].UsedWidth > 1 ? wide
            : Math.Max(full, 0);
        return Array.FindIndex(_body, start, _kinds.StartsData) is >= 0 and var found ? found : _body.Length;
    }

    /// <summary>With names from <c>--columns</c>, the rows start at the first line that has so many cells.</summary>
    private TableRow[] WithoutTitles()
    {
        TableRow[] rows = [.. _body.SkipWhile(row => row.IsBlank || row.Cells.Length < Names.Length)];
        if (rows is not [var first, ..] || first.UsedWidth > Names.Length)
        {
            throw new InputException(
                $"--columns has {Names.Length} names, and the rows of '{_file}' have {_dialect.Width} cells; see also --separator"
            );
        }

        if (
            first.Cells.SequenceEqual(Names)
            || (_kinds.Typed.Length > 1 && _kinds.WordsForValues(first).Length == _kinds.Typed.Length)
        )
        {
            throw Error(
                first.Line,
                $"this line looks like a header, and --columns is for a table without one; add --header {first.Line} to replace its names"
            );
        }

        foreach (TableRow title in _body.TakeWhile(row => row != first).Where(row => row.Cells.Length > 1 && row.HasValue))
            _skipped[title.Line] = Title with { Doubt = Doubt.Grave, Cure = $"a row has {Names.Length} cells" };
        return rows;
    }

    /// <summary>Of the lines between the header and the first sure row, how many are no rows.</summary>
    private int SkipUnits(TableRow[] lines)
    {
        int time = _reading.Timestamps == "none" ? -1 : _kinds.Typed.FirstOrDefault(IsTime, -1);
        Doubt doubt = time < 0 ? Doubt.Grave : Doubt.None;
        string cure = $"--header {Header!.Line} takes for units only what is known as such";

        // An oscilloscope has a setting on each line, with its name where the time will be, and then a blank line.
        TableRow[] block = [.. lines.Take(Array.FindLastIndex(lines, row => row.IsBlank)).Where(row => !row.IsBlank)];
        if (
            block.Length > (time == 0 ? 0 : MostUnitRows)
            && _kinds.Typed is [0, ..]
            && block.All(row => TableRow.IsWord(row[0]))
            && _reading.Header is null
        )
        {
            Array.ForEach(block, row => _skipped[row.Line] = new Skip("settings", doubt, cure));
            return Array.FindLastIndex(lines, row => row.IsBlank);
        }

        int count = 0;
        foreach ((int place, TableRow row) in lines.Index().Where(entry => !entry.Item.IsBlank).Take(MostUnitRows))
        {
            if (WhyUnits(row, time, followsUnits: count > 0) is not { } why)
                break;
            (_skipped[row.Line], count) = (why with { Cure = why.Cure ?? cure }, place + 1);
        }

        return count;

        bool IsTime(int column) =>
            _reading.Timestamps?.Split(',', StringSplitOptions.TrimEntries) is { } asked
                ? asked.Contains(Names.ElementAtOrDefault(column)) || asked.Contains($"{column + 1}")
                : TimeColumns.IsTimeName(Names.ElementAtOrDefault(column) ?? "")
                    || DateText.Classify(_body.Last(row => !row.IsBlank)[column]).HasTime;
    }

    /// <summary>Null if nothing shows that the line is no row.</summary>
    private Skip? WhyUnits(TableRow row, int time, bool followsUnits)
    {
        (string[] words, string[] texts) = (_kinds.WordsForValues(row), _kinds.Texts(row));
        bool isGivenAsData =
            row.Cells.Any(cell => cell.Length > 0 && _reading.Missing.Contains(cell))
            || _kinds.Typed.Any(column => row[column].Length > 0 && _reading.Text.Contains(Names.ElementAtOrDefault(column)));
        if (
            isGivenAsData
            || _kinds.Typed.Any(column => TableRow.IsValue(row[column]))
            || row.Cells.Length > Math.Max(Names.Length, _dialect.Width)
            || (row.Cells.Length == 1 && Names.Length > 1)
        )
        {
            return null;
        }

        int units = words.Count(UnitWords.IsUnit);
        bool hasPlainText = !texts.All(UnitWords.IsUnit);
        if (time >= 0 && (UnitWords.IsUnit(row[time]) || (!hasPlainText && units + texts.Length > 0)))
            return new Skip("units");
        if (hasPlainText || words is [])
            return null;

        // A single letter is a unit, but also a grade or a code.
        if (2 * units >= words.Length)
        {
            return new Skip(
                "units",
                words.All(word => word.Length == 1) ? Doubt.Slight : Doubt.None,
                "--text COLUMN reads words as cells"
            );
        }

        bool isFurtherHeader = followsUnits || words.Distinct().Count() > 1;
        return isFurtherHeader && _reading.Header is null
            ? new Skip("a further header", time < 0 ? Doubt.Grave : Doubt.None)
            : null;
    }

    private void RequireUnderstood()
    {
        if (Header is null)
            return;
        if (
            _reading.Columns is not null
            && Names.Length != Math.Max(Header.UsedWidth, Math.Min(Names.Length, Header.Cells.Length))
        )
        {
            throw Error(Header.Line, $"--columns has {Names.Length} names, and this header has {Header.UsedWidth}");
        }

        bool isOneText = Names.Length == 1 && _kinds.Typed is [] && _reading is { Header: null, Separator: null };
        if (
            isOneText
            && (
                Header.Text.Contains("  ")
                || Header.Text.Split(' ', ':', '=').Any(TableRow.IsValue)
                || Data.Take(4).Count(HasFields) > Data.Take(4).Count() / 2
            )
        )
        {
            throw Error(
                Header.Line,
                $"these lines would be one column of text; say what parts them with --separator, and name them with --columns or --header, or pass --header {Header.Line} if one column is right"
            );
        }

        static bool HasFields(TableRow row) =>
            !row.Text.StartsWith('"') && row.Text.Split(' ', ':', '=', ',', ';').Count(part => NumberText.IsNumber(part)) > 1;
    }
}
