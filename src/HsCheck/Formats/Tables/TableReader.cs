using System.Runtime.CompilerServices;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Recordings;
using HsCheck.Resources;
using nietras.SeparatedValues;

namespace HsCheck.Formats.Tables;

/// <summary>Reads separated values. Every line is the header, a row, or logged as skipped.</summary>
internal sealed class TableReader(RereadableFile file, RecordingBuilder table)
{
    private const int SampledCharacters = 1 << 20;
    private const int FewestSampledLines = 5;

    private static readonly Skip RepeatedHeader = new("a repeat of the header");
    private static readonly Skip OtherSeries = new("rows of another series");
    private static readonly Skip TrailingCells = new(
        "empty cells after the last row",
        Doubt.Slight,
        "remove such lines, or give them a value"
    );

    // Lines of empty cells, which are rows if another row follows.
    private readonly List<int> _emptyRows = [];
    private TableDialect _dialect = null!;
    private TableLayout _layout = null!;
    private int _width;

    // An oscilloscope may put series with times of their own side by side, each under the same title. A row ends where one does.
    private int[] _seriesStarts = [];
    private int[] _timeColumns = [];
    private int[] _neighbours = [];
    private (int Index, ColumnBuilder Builder)[] _kept = [];
    private TimeBuilder? _times;
    private bool _isPath;
    private bool _hasHashRows;
    private int _offered;
    private int _rows;
    private int _line = 1;
    private int _column;

    public void Read()
    {
        using Stream stream = file.Open();
        using var text = new TableText(stream, file.Name, table.Budget);
        try
        {
            string head = text.Head(ShowsLayout);
            _dialect = TableDialect.Of(
                text.IsAtEnd ? head : head[..(head.AsSpan().LastIndexOfAny('\n', '\r') + 1)],
                table.Reading
            );
            _layout = new TableLayout(_dialect, table.Reading, file.Name);
            table.Capacity = stream.CanSeek
                ? (int)Math.Min(Limits.Rows, 1 + (stream.Length / Math.Max(head.Length, 1.0) * (1 + head.AsSpan().Count('\n'))))
                : table.Capacity;
            Declare();
            ReadRows(text);
        }
        catch (CellFault fault)
        {
            throw new InputException(fault.Message, new SourceLocation(file.Name, _line, 1, null));
        }
        catch (NotSupportedException)
        {
            throw new InputException("a quote on this line is never closed", new SourceLocation(file.Name, _line, 1, null));
        }

        if (_rows == 0)
            throw RecordingBuilder.NoRows(file.Name, _layout.FirstLine - 1);
    }

    private bool ShowsLayout(ReadOnlySpan<char> head) =>
        Math.Max(head.Count('\n'), head.Count('\r')) - (table.Reading.Header ?? 0)
        > (
            head.Length > SampledCharacters
                ? FewestSampledLines
                : TableDialect.SampledLines + head.Count("\n#") + head.Count("\r#")
        );

    private void Declare()
    {
        int used = _layout.Data.Select(row => row.UsedWidth).DefaultIfEmpty().Max();
        string[] names = _layout.Names[
            ..Math.Max(1 + Array.FindLastIndex(_layout.Names, name => name.Length > 0), Math.Min(_layout.Names.Length, used))
        ];
        (_width, _line) = (names.Length, _layout.Header?.Line ?? _layout.FirstLine);
        _seriesStarts = names is [] or ["", ..]
            ? [0]
            : [.. Enumerable.Range(0, _width).Where(column => names[column] == names[0])];
        _isPath =
            _layout.Header?.Text is { } header
            && (header.StartsWith("step,", StringComparison.Ordinal) || names is [TimeColumns.Untimed or "step_", ..]);
        _hasHashRows = _layout.Data.Any(row => row.Hash == Hash.Tight);
        ColumnSample[] samples = [.. names.Select(SampleOf)];
        InputException Error(string cause) => _layout.Error(_line, cause);
        if (_seriesStarts.Length > 1 && table.Reading.Timestamps is null)
            throw TimeColumns.Several([.. _seriesStarts.Select(column => samples[column].Heading)], Error);
        TimeChoice time = TimeColumns.Find(samples, table, Error);
        (_timeColumns, _neighbours) = (
            [.. time.Columns.Select(heading => heading.Key)],
            [.. time.Neighbours.Select(heading => heading.Key)]
        );
        _kept =
        [
            .. from sample in samples
            let builder = table.Declare(InItsSeries(sample.Heading))
            where builder is not null
            select (sample.Heading.Key, builder),
        ];
        var survey = new MarkSurvey(file, _dialect, _layout, table);
        foreach ((int column, ColumnBuilder builder) in _kept)
            builder.Style = survey.StyleOf(column);
        _times = TimeBuilder.For(time, survey.StyleOf(_timeColumns.FirstOrDefault()), table);
        string source =
            table.Time.Source
            + _layout.Units switch
            {
                [] => "",
                [var only] => $", line {only.Line} skipped as units",
                var all => $", lines {all[0].Line} to {all[^1].Line} skipped as units",
            };
        table.Axis = () => _times?.Build(source) ?? new TimeAxis(_rows, null, null) { Source = source };
        table.Log.Layout.AddRange([
            ("separator", $"{_dialect.Separator}"),
            .. _layout.Header is { Line: var line } ? [("headerLine", $"{line}")] : ((string, string)[])[],
            ("firstDataLine", $"{_layout.Data.FirstOrDefault()?.Line}"),
        ]);
        DoubtHeader(samples);
    }

    private ColumnSample SampleOf(string name, int column) =>
        new(
            new Heading(name.Length > 0 ? name : $"column {column + 1}", column) { OtherLeaf = $"column {column + 1}" },
            [.. _layout.Data.Select(row => row[column]).Where(cell => cell.Length > 0 && cell != name)],
            _layout.Units.FirstOrDefault()?[column] ?? ""
        );

    /// <summary>Only values tell a header from a row. In a table of text, a name that comes again as a cell is suspect.</summary>
    private void DoubtHeader(ColumnSample[] samples)
    {
        if (_layout.Header is not { } header || table.Reading.Header is not null || _layout.Data.Any(row => row.HasValue))
            return;
        TableRow[] others = Array.FindAll(_layout.Data, row => row.Text != header.Text || _width == 1);
        if (Array.Find(samples, sample => others.Any(row => row[sample.Heading.Key] == sample.Heading.Name)) is { } suspect)
        {
            table.Log.Assume(
                $"line {header.Line} is taken for the header, although {Names.Cite(suspect.Heading.Name)} is also a cell below it; confirm that with --header {header.Line}, or give the names with --columns"
            );
        }
    }

    private Heading InItsSeries(Heading heading) =>
        _timeColumns is [var time] && SeriesOf(heading.Key) != SeriesOf(time)
            ? heading with
            {
                Obstacle =
                    $"{Names.Cite(heading.Name)} has times of its own; pass --timestamps {SeriesOf(heading.Key) + 1} to use it",
            }
            : heading;

    private int SeriesOf(int column) => _seriesStarts.Last(start => start <= column);

    private void ReadRows(TableText text)
    {
        using SepReader reader = _dialect.Open(text);
        string? header = _width > 1 ? _layout.Header?.Text : null;
        for (_line = 1; reader.MoveNext(); _line = reader.Current.LineNumberToExcl)
        {
            SepReader.Row row = reader.Current;
            try
            {
                if (text.HasQuotes && _dialect.HonoursQuotes)
                    RequireClosedQuotes(row);
                ReadOnlySpan<char> whole = row.Span;
                bool isPlain = _line >= _layout.FirstLine && row.ColCount == _width && whole is not ['#', ..] && !IsBlank(whole);
                if (isPlain && !whole.SequenceEqual(header))
                    Add(row);
                else
                    TakeUnusual(row);
            }
            catch (CellFault fault)
            {
                throw new InputException(fault.Message, Locate(row));
            }
        }

        _emptyRows.ForEach(line => table.Log.Skip(line, line, TrailingCells));
    }

    private void TakeUnusual(SepReader.Row row)
    {
        bool isTimed = _timeColumns.Length > 0;
        bool isFull = row.ColCount == _width || row.ColCount == _dialect.Width;
        if (_line < _layout.FirstLine)
        {
            Skip(row, _layout.WhyAbove(Whole(row)));
        }
        else if (IsBlank(row.Span) && (isTimed || !isFull || row.Span.IsWhiteSpace() && row.ColCount == 1))
        {
            Skip(row, TableLayout.Blank);
        }
        else if (IsBlank(row.Span))
        {
            _emptyRows.Add(_line);
        }
        else if (_width > 1 && row.Span.SequenceEqual(_layout.Header?.Text))
        {
            Skip(row, RepeatedHeader);
        }
        else if (_layout.IsComment(row.Span, isFull || (_hasHashRows && row.ColCount > 1)))
        {
            Skip(row, _layout.WhyAmongRows(Whole(row)));
        }
        else if (
            row.ColCount != _width
            && _seriesStarts.Contains(row.ColCount)
            && _timeColumns.DefaultIfEmpty().Max() >= row.ColCount
        )
        {
            Skip(row, OtherSeries);
        }
        else
        {
            Add(RequireWidth(row));
        }
    }

    private TableRow Whole(SepReader.Row row) => new(_line, row.Span.ToString(), TableDialect.CellsOf(row));

    private void Skip(SepReader.Row row, Skip? why)
    {
        if (why is not null)
            table.Log.Skip(_line, Math.Max(_line, row.LineNumberToExcl - 1), why);
    }

    private void Add(SepReader.Row row)
    {
        if (_emptyRows.Count > 0)
            AddEmptyRows();
        if (!table.Takes(_offered++))
            return;
        if (_times is not null)
            AddTime(row);
        foreach ((int column, ColumnBuilder builder) in _kept)
        {
            ReadOnlySpan<char> cell = Cell(row, _column = column);

            // A path of a model has a word in quotes if it could pass for a missing value.
            if (_isPath && cell is [>= 'A' or '-', ..] && row[column].Span.StartsWith('"') && !NumberText.IsNumber(cell))
                builder.AddText(cell);
            else
                builder.Add(cell);
        }

        _rows++;
    }

    private void AddEmptyRows()
    {
        _rows += _emptyRows.Count(_ => table.Takes(_offered++));
        _emptyRows.Clear();
        foreach ((_, ColumnBuilder builder) in _kept)
            builder.FillTo(_rows, keepsValue: false);
    }

    private void AddTime(SepReader.Row row)
    {
        ReadOnlySpan<char> time = Cell(row, _column = _timeColumns[0]);
        for (int part = 1; part < _timeColumns.Length; part++)
            time = $"{time} {Cell(row, _timeColumns[part])}";
        _times!.Add(time);
        for (int place = 0; place < _neighbours.Length; place++)
            _times.Compare(place, time, Cell(row, _column = _neighbours[place]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Cell(SepReader.Row row, int column) =>
        column < row.ColCount ? TableDialect.Content(row[column].Span) : [];

    private bool IsBlank(ReadOnlySpan<char> row)
    {
        foreach (char character in row)
        {
            if (character != _dialect.Separator && character != '"' && !char.IsWhiteSpace(character))
                return false;
        }

        return true;
    }

    /// <summary>A row may have empty cells too many, or end where a series does.</summary>
    private SepReader.Row RequireWidth(SepReader.Row row)
    {
        for (_column = _width; _column < row.ColCount && Cell(row, _column).IsEmpty;)
            _column++;
        if (_column == row.ColCount || _seriesStarts.Contains(row.ColCount))
            return row;
        string names = _layout.Header is { } header ? $"the header on line {header.Line}" : "--columns";
        string counts = $"{row.ColCount} cell{(row.ColCount == 1 ? "" : "s")}, and {names} has {_width}";
        bool mayBeAboveTheTable = _rows < 8;
        string other = mayBeAboveTheTable ? "; see also --header and --separator" : "";
        throw new CellFault(
            row.ColCount < _width
                ? $"this row is cut short: it has {counts}{other}"
                : $"this row has {counts}; a cell with the separator in it needs quotes{other}"
        );
    }

    /// <summary>A quote inside a cell would otherwise join all rows up to the next one.</summary>
    private void RequireClosedQuotes(SepReader.Row row)
    {
        if (row.LineNumberToExcl - _line <= 1 && row.Span.Count('"') % 2 == 0)
            return;
        for (_column = 0; _column < row.ColCount; _column++)
        {
            ReadOnlySpan<char> cell = row[_column].Span.Trim();
            bool isQuoted =
                cell is ['"', .. var inner, '"'] && !inner.ToString().Replace("\"\"", "", StringComparison.Ordinal).Contains('"');
            if (!isQuoted && (cell.Count('"') % 2 == 1 || cell.ContainsAny('\n', '\r')))
                throw new CellFault("this cell has a quote that is never closed; inside a quoted cell, a quote is written twice");
        }

        _column = 0;
        if (row.Span.Length > Limits.RowLength)
            throw new CellFault($"this row is longer than the limit of {Limits.RowLength >> 20} million characters");
    }

    private SourceLocation Locate(SepReader.Row row)
    {
        int offset = 0;
        for (int column = 0; column < Math.Min(_column, row.ColCount); column++)
            offset += row[column].Span.Length + 1;
        ReadOnlySpan<char> before = row.Span[..Math.Min(offset, row.Span.Length)];
        int start = before.LastIndexOfAny('\n', '\r') + 1;
        ReadOnlySpan<char> line =
            row.Span[start..] is var rest && rest.IndexOfAny('\n', '\r') is >= 0 and var end ? rest[..end] : rest;
        return new SourceLocation(
            file.Name,
            _line + before.Count('\n'),
            1 + before[start..].ToString().EnumerateRunes().Count(),
            line.ToString()
        );
    }
}
