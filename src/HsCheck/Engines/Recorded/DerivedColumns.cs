using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Resources;
using NodaTime;
using NodaTime.Text;

namespace HsCheck.Engines.Recorded;

/// <summary>Gives each case of a recording the columns that a formula's words stand for.</summary>
internal sealed class DerivedColumns(WordExpander words)
{
    // All cases read an expression alike, and share their texts.
    private readonly Dictionary<string, Resolution> _resolutions = [];
    private readonly Dictionary<string, bool[]> _matches = [];
    private readonly Dictionary<string, string[]> _days = [];

    /// <exception cref="InputException">An expression or a date is wrong.</exception>
    public RecordedRun AddTo(RecordedRun recording, Budget budget)
    {
        foreach (Derived derived in words.Names.All)
        {
            // A column of values serves as a letter too.
            if (derived is Derived.PreviousTruth && recording.Derived.ContainsKey(derived.Name))
                continue;
            budget.Spend(4 * recording.Count);
            recording = recording with { Derived = recording.Derived.SetItem(derived.Name, Of(derived, recording, budget)) };
        }

        return recording;
    }

    private static Column[] SourcesOf(params Column?[] columns) =>
        [.. columns.OfType<Column>().SelectMany(each => each.Sources ?? [each])];

    private static int[] RowsBefore(int count) => [.. Enumerable.Range(-1, count).Select(row => Math.Max(0, row))];

    private Column Of(Derived derived, RecordedRun recording, Budget budget) =>
        derived switch
        {
            Derived.PreviousValue(var name, var of) when recording[of.Name] is var now => now.Pick(
                RowsBefore(recording.Count)
            ) with
            {
                Name = name,
                Sources = SourcesOf(now),
            },
            Derived.PreviousTruth truth => Of(truth, recording, budget),
            Derived.CalendarField field => Of(field, recording[field.Of.Name]),
            Derived.MatchingText match => Of(match, recording[match.Of.Name], budget),
            _ => Of((Derived.DateOrder)derived, recording),
        };

    private Column Of(Derived.PreviousTruth truth, RecordedRun recording, Budget budget)
    {
        if (!_resolutions.TryGetValue(truth.Name, out Resolution? resolution))
        {
            Property property = new PropertyResolver(new ColumnSchema(recording), budget).Resolve(truth.Of, Time.Branching, []);
            words.Warnings.AddRange(property.Warnings);
            _resolutions[truth.Name] = resolution = property.Resolution;
        }

        var expressions = new RowExpressions(recording, resolution, budget);
        RowSet now = expressions.Where(truth.Of);
        BitSet before = RowSet.Where(recording.Count, row => now.Contains(Math.Max(0, row - 1))).Bits;
        return Column.OfLetter(truth.Name, before, recording.Count) with { Sources = [.. expressions.Used] };
    }

    private Column Of(Derived.MatchingText match, Column texts, Budget budget)
    {
        if (!_matches.TryGetValue(match.Name, out bool[]? isMatch))
        {
            _matches[match.Name] = isMatch = new bool[texts.Texts.Count];
            foreach ((int code, string text) in texts.Texts.Index())
            {
                budget.Spend(16 + text.Length);
                isMatch[code] = match.Pattern.IsMatch(text);
            }
        }

        (int count, long[] codes) = (texts.Values.Count, texts.Values.As<long>());
        BitSet rows = RowSet.Where(count, row => !texts.Missing.Contains(row) && isMatch[codes[row]]).Bits;
        return Column.OfLetter(match.Name, rows, count) with { Sources = SourcesOf(texts) };
    }

    /// <summary>A day is text, and still a date.</summary>
    private Column Of(Derived.CalendarField field, Column cells)
    {
        Dates dates = cells.Dates!;
        long[] values = Array.ConvertAll(dates.Local, long (time) => field.Field switch
            {
                Function.Hour => time.Hour,
                Function.Weekday => (int)time.DayOfWeek,
                _ => Array.BinarySearch(dates.Days, time.Date),
            });
        var column = new Column(
            field.Name,
            ColumnType.Number,
            Numbers<long>.Of(values, 1, values.Length).Without(cells.Missing),
            cells.Missing
        )
        {
            Sources = SourcesOf(cells),
        };
        return field.Field != Function.Date
            ? column
            : column with
            {
                Type = ColumnType.Text,
                Texts = _days.GetValueOrDefault(field.Name)
                    ?? (_days[field.Name] = Array.ConvertAll(dates.Days, LocalDatePattern.Iso.Format)),
                Dates = new Dates(Array.ConvertAll(dates.Local, time => time.Date.AtMidnight()), null, dates.Days),
            };
    }

    /// <summary>Two that both have offsets are compared as instants, and others by the clock on the wall.</summary>
    private static Column Of(Derived.DateOrder order, RecordedRun recording)
    {
        (DateSide left, DateSide right) = (DateSide.Of(order.Left, recording), DateSide.Of(order.Right, recording));
        bool hasOffsets = left.OffsetAt is not null && right.OffsetAt is not null;
        if (!hasOffsets && Array.Find([left, right], side => side is { Cells: null, OffsetAt: not null }) is { } zoned)
        {
            throw zoned.Written.Origin.Error(
                "this date has an offset from UTC, and the other side has none; leave it out, or name the column's zone with --time-zone"
            );
        }

        BitSet rows = RowSet
            .Where(recording.Count, row => left.Has(row) && right.Has(row) && order.Comparator.Holds(Order(row), 0))
            .Bits;
        return Column.OfLetter(order.Name, rows, recording.Count) with { Sources = SourcesOf(left.Cells, right.Cells) };

        int Order(int row) =>
            hasOffsets
                ? left.TimeAt(row)
                    .WithOffset(left.OffsetAt!(row))
                    .ToInstant()
                    .CompareTo(right.TimeAt(row).WithOffset(right.OffsetAt!(row)).ToInstant())
                : left.TimeAt(row).CompareTo(right.TimeAt(row));
    }

    private sealed record DateSide(Reference Written, Column? Cells, Func<int, LocalDateTime> TimeAt, Func<int, Offset>? OffsetAt)
    {
        public static DateSide Of(Reference side, RecordedRun recording)
        {
            if (!side.LooksLikeDate && recording[side.Name] is { Dates: var (local, offsets, _) } cells)
                return new(side, cells, row => local[row], offsets is null ? null : row => offsets[row]);
            string text = side.Name.Replace(' ', 'T');
            foreach (string clock in (string[])["", "'T'HH:mm", "'T'HH:mm:ss;FFFFFFFFF"])
            {
                if (
                    LocalDateTimePattern.CreateWithInvariantCulture($"uuuu-MM-dd{clock}").Parse(text) is
                    { Success: true, Value: var time }
                )
                {
                    return new(side, null, _ => time, null);
                }

                if (
                    OffsetDateTimePattern.CreateWithInvariantCulture($"uuuu-MM-dd{clock}o<G>").Parse(text) is
                    { Success: true, Value: var zoned }
                )
                {
                    return new(side, null, _ => zoned.LocalDateTime, _ => zoned.Offset);
                }
            }

            throw side.Origin.Error(
                $"{Names.Cite(side.Name)} is no date; write one as 2026-03-01, 2026-03-01 08:30 or 2026-03-01T08:30:00+01:00"
            );
        }

        public bool Has(int row) => Cells?.Missing.Contains(row) != true;
    }
}
