using HsCheck.Formats.Recorded;
using HsCheck.Input;
using nietras.SeparatedValues;

namespace HsCheck.Formats.Tables;

/// <summary>
/// Finds the decimal mark of a table's columns. A column's own cells come first, and then those of the others; the first rows
/// come before the rest of the file, which is read only if it matters.
/// </summary>
internal sealed class MarkSurvey(RereadableFile file, TableDialect dialect, TableLayout layout, RecordingBuilder table)
{
    private Dictionary<int, DecimalMark>? _inFile;

    private DecimalMark[] InFirstRows =>
        field ??= MarksIn(layout.Data.SelectMany(row => row.Cells.Take(TableDialect.SampledLines)));

    public NumberStyle StyleOf(int column) =>
        new(table.Reading.Decimal ?? (MarksIn(layout.Data.Select(row => row[column])) is [var own] ? own : null), cell =>
            Settle(column, cell)
        );

    private static DecimalMark[] MarksIn(IEnumerable<string> cells) =>
        [.. cells.Select(cell => NumberText.MarkOf(cell)).OfType<DecimalMark>().Distinct()];

    private DecimalMark? Settle(int column, string cell)
    {
        if (InFirstRows is [var common])
            return common;

        // Between commas, a decimal comma needs quotes.
        if (dialect.Separator == ',' && !cell.Contains(',') && !layout.Data.Any(row => row.Text.Contains('"')))
            return DecimalMark.Point;
        if ((_inFile ??= Scan()).TryGetValue(column, out DecimalMark own))
            return own;
        if (_inFile.Values.Distinct().ToArray() is [var others])
            return others;
        if (dialect.Separator == ';' && !cell.Contains(','))
        {
            table.Log.Assume(
                $"no cell shows whether the point in {Names.Cite(cell)} is a decimal point, as it is read, or groups thousands; say which with --decimal point or --decimal comma"
            );
        }

        return null;
    }

    /// <summary>The first mark that each column shows.</summary>
    private Dictionary<int, DecimalMark> Scan()
    {
        var marks = new Dictionary<int, DecimalMark>();
        using Stream stream = file.Open();
        using var text = new TableText(stream, file.Name, table.Budget);
        using SepReader reader = dialect.Open(text);
        for (int line = 1; reader.MoveNext(); line = reader.Current.LineNumberToExcl)
        {
            SepReader.Row row = reader.Current;
            bool isData = line >= layout.FirstLine && !layout.IsComment(row.Span, row.ColCount == dialect.Width);
            for (int column = 0; isData && column < row.ColCount; column++)
            {
                if (!marks.ContainsKey(column) && NumberText.MarkOf(TableDialect.Content(row[column].Span)) is { } mark)
                    marks[column] = mark;
            }
        }

        return marks;
    }
}
