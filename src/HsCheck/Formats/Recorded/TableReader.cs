using HsCheck.Input;
using HsCheck.Recordings;
using HsCheck.Resources;
using nietras.SeparatedValues;

namespace HsCheck.Formats.Recorded;

/// <summary>Reads separated values.</summary>
internal sealed class TableReader(Stream stream, string file, RecordingBuilder table) : IDisposable
{
    private const int SampledCharacters = 1 << 20;
    private const int FewestSampledLines = 5;

    private readonly TableText _text = new(stream, file, table.Budget);
    private TableLayout _layout = null!;
    private int _width;

    // An oscilloscope may put series with times of their own side by side, each under the same title. A row ends where one does.
    private int[] _seriesStarts = [];
    private int[] _timeColumns = [];
    private (int Index, ColumnBuilder Builder)[] _kept = [];
    private TimeBuilder? _times;
    private int _rows;
    private int _line = 1;
    private int _column;

    public void Read()
    {
        try
        {
            string head = _text.Head(ShowsLayout);
            _layout = new TableLayout(head, _text.IsAtEnd, file);
            table.Capacity = stream.CanSeek
                ? (int)Math.Min(Limits.Rows, 1 + (stream.Length / Math.Max(head.Length, 1.0) * (1 + head.AsSpan().Count('\n'))))
                : table.Capacity;
            Declare();
            ReadRows();
        }
        catch (CellFault fault)
        {
            throw new InputException(fault.Message, new SourceLocation(file, _line, 1, null));
        }
        catch (NotSupportedException)
        {
            throw new InputException("a quote on this line is never closed", new SourceLocation(file, _line, 1, null));
        }

        if (_rows == 0)
            throw RecordingBuilder.NoRows(file, _layout.Header.Line);
    }

    public void Dispose() => _text.Dispose();

    private static bool ShowsLayout(ReadOnlySpan<char> head) =>
        Math.Max(head.Count('\n'), head.Count('\r'))
        > (head.Length > SampledCharacters ? FewestSampledLines : TableLayout.SampledLines);

    private void Declare()
    {
        string[] names =
        [
            .. _layout.Header.Cells.Select(
                (cell, index) => Names.Normalize(SourceText.OneLine(index == 0 && cell.Length > 1 ? cell.TrimStart('#') : cell))
            ),
        ];
        names = names[
            ..Math.Max(
                1 + Array.FindLastIndex(names, name => name.Length > 0),
                Math.Min(
                    names.Length,
                    _layout.Data.Select(row => 1 + Array.FindLastIndex(row.Cells, cell => cell.Length > 0)).DefaultIfEmpty().Max()
                )
            )
        ];
        (_width, _line) = (names.Length, _layout.Header.Line);
        _seriesStarts = names[0].Length == 0 ? [0] : [.. Enumerable.Range(0, _width).Where(column => names[column] == names[0])];
        ColumnSample[] samples =
        [
            .. names.Select(
                (name, column) =>
                    new ColumnSample(
                        new Heading(name.Length > 0 ? name : $"column {column + 1}", column)
                        {
                            OtherLeaf = $"column {column + 1}",
                        },
                        [.. _layout.Data.Take(4).Select(row => row[column]).Where(cell => cell.Length > 0)]
                    )
            ),
        ];
        InputException Error(string cause) => new(cause, new SourceLocation(file, _layout.Header.Line, 1, null));
        if (_seriesStarts.Length > 1 && table.Reading.Timestamps is null)
            throw TimeColumns.Several([.. _seriesStarts.Select(column => samples[column].Heading)], Error);
        Heading[] time = TimeColumns.Find(samples, table.Reading.Timestamps, Error);
        _timeColumns = Array.ConvertAll(time, heading => heading.Key);
        _kept =
        [
            .. from sample in samples
            let builder = table.Declare(InItsSeries(sample.Heading))
            where builder is not null
            select (sample.Heading.Key, builder),
        ];
        foreach ((int column, ColumnBuilder builder) in _kept)
            builder.Mark ??= _layout.MarkOf(column);
        DeclareTime(time);
        table.Layout.AddRange([
            ("separator", $"{_layout.Separator}"),
            ("headerLine", $"{_layout.Header.Line}"),
            ("firstDataLine", $"{_layout.Data.FirstOrDefault()?.Line}"),
        ]);
    }

    private void DeclareTime(Heading[] time)
    {
        string source = TimeColumns.Describe(time);
        if (_layout.Units is [var first, ..])
        {
            source +=
                _layout.Units.Length == 1
                    ? $", line {first.Line} skipped as units"
                    : $", lines {first.Line} to {_layout.Units[^1].Line} skipped as units";
        }

        if (time is not [var column, ..])
        {
            table.Axis = () => new TimeAxis(_rows, null, null) { Source = source };
            return;
        }

        _times = table.NewTimes();
        _times.Mark = table.Reading.Decimal ?? _layout.MarkOf(column.Key);
        string[] descriptions = [column.Name, .. _layout.Units.Take(1).Select(row => row[column.Key])];
        table.Axis = () =>
            _times.Build(
                source,
                descriptions.Select(TimeColumns.UnitIn).FirstOrDefault(unit => unit is not null),
                descriptions.Select(TimeColumns.OrderIn).FirstOrDefault(order => order is not null)
            );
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

    private void ReadRows()
    {
        int firstLine = _layout.Data.FirstOrDefault()?.Line ?? int.MaxValue;
        using SepReader reader = TableLayout.Options(_layout.Separator, _layout.HonoursQuotes).From(_text);
        // A row starts where the last one ended. Without a header, the library's own number is wrong for the first row.
        for (_line = 1; reader.MoveNext(); _line = reader.Current.LineNumberToExcl)
        {
            SepReader.Row row = reader.Current;
            try
            {
                if (_text.HasQuotes && _layout.HonoursQuotes)
                    RequireClosedQuotes(row);
                if (_line >= firstLine && !IsBlank(row.Span) && (row.ColCount == _width || IsDataOfOtherWidth(row)))
                    Add(row);
            }
            catch (CellFault fault)
            {
                throw new InputException(fault.Message, Locate(row));
            }
        }
    }

    private void Add(SepReader.Row row)
    {
        if (_times is not null)
        {
            _column = _timeColumns[0];
            _times.Add(_timeColumns.Length == 1 ? Cell(row, _column) : $"{Cell(row, _column)} {Cell(row, _timeColumns[1])}");
        }

        foreach ((int column, ColumnBuilder builder) in _kept)
            builder.Add(Cell(row, _column = column));
        if (++_rows > Limits.Rows)
            throw new CellFault(RecordingBuilder.TooManyRows);
    }

    private static ReadOnlySpan<char> Cell(SepReader.Row row, int column) =>
        column < row.ColCount ? TableLayout.Content(row[column].Span) : [];

    private bool IsBlank(ReadOnlySpan<char> row)
    {
        foreach (char character in row)
        {
            if (character != _layout.Separator && character != '"' && !char.IsWhiteSpace(character))
                return false;
        }

        return true;
    }

    /// <summary>False for a comment, and for a row that the chosen series does not reach.</summary>
    private bool IsDataOfOtherWidth(SepReader.Row row)
    {
        if (row.Span.StartsWith('#'))
            return false;
        if (_seriesStarts.Contains(row.ColCount))
            return _timeColumns.DefaultIfEmpty().Max() < row.ColCount;
        for (_column = _width; _column < row.ColCount && Cell(row, _column).IsEmpty;)
            _column++;
        if (_column == row.ColCount)
            return true;
        string counts =
            $"{row.ColCount} cell{(row.ColCount == 1 ? "" : "s")}, and the header on line {_layout.Header.Line} has {_width}";
        throw new CellFault(
            row.ColCount < _width
                ? $"this row is cut short: it has {counts}"
                : $"this row has {counts}; a cell with the separator in it needs quotes"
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
            file,
            _line + before.Count('\n'),
            1 + before[start..].ToString().EnumerateRunes().Count(),
            line.ToString()
        );
    }
}
