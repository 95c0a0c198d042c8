using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.InteropServices;
using HsCheck.Formats.Recorded;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Objects;

/// <summary>A sequence of objects as a recording. Its values are copied, so the sequence is enumerated once.</summary>
[RequiresUnreferencedCode(ObjectMembers.Reflects)]
internal static class ObjectRows
{
    public static RecordingFile Read<T>(IEnumerable<T> samples, Func<T, object?>? time)
    {
        (var columns, var times, var budget, int count) = (
            new OrderedDictionary<string, List<object?>>(),
            new List<string>(),
            new Budget(),
            0
        );
        string? unit = null;
        foreach (T sample in samples)
        {
            if (count++ == Limits.Rows)
                throw new InputException(RecordingBuilder.TooManyRows);
            foreach ((string name, object value) in ObjectMembers.Of(sample))
            {
                budget.Spend(16);
                List<object?> cells = columns.GetValueOrDefault(name) ?? (columns[name] = []);
                CollectionsMarshal.SetCount(cells, count);
                cells[^1] = value;
            }

            if (time?.Invoke(sample) is var when && time is not null)
            {
                times.Add(
                    TextOf(when)
                        ?? throw new InputException($"the time of row {count} is no DateTime, DateTimeOffset, TimeSpan or number")
                );
            }

            unit ??= when is TimeSpan ? "s" : null;
        }

        return count > 0
            ? new RecordingFile(new ModelSource("<recording>", ModelFormat.Objects), Fill)
            : throw new InputException("this recording has no rows");

        void Fill(RecordingBuilder table)
        {
            table.Capacity = count;
            foreach ((int key, (string name, List<object?> cells)) in columns.Index())
            {
                if (table.Declare(new Heading(name, key, name.LastIndexOf('.') + 1)) is not { } column)
                    continue;
                table.Budget.Spend(count);
                cells.ForEach(cell => Add(column, cell));
                column.FillTo(count, keepsValue: false);
            }

            TimeBuilder? given = time is null || table.Reading.Timestamps == "none" ? null : TimesOf(times, unit, table);
            table.Axis = () => given?.Build("time from the program") ?? new TimeAxis(count, null, null);
        }
    }

    /// <summary>A local time keeps its offset, so that durations are right across a change of the clocks.</summary>
    private static string? TextOf(object? time) =>
        time is DateTime or DateTimeOffset
            ? ((IFormattable)time).ToString("O", CultureInfo.InvariantCulture)
            : ObjectMembers.NumberOf(time)?.ToString();

    private static TimeBuilder TimesOf(List<string> texts, string? unit, RecordingBuilder table)
    {
        if (table.Reading.Timestamps is not (null or "none"))
            throw new InputException("this recording has its times from the program; 'timestamps' can only be none");
        var choice = new TimeChoice { Hints = new TimeHints { Unit = unit, IsPlain = true } };
        var times = new TimeBuilder(choice, new NumberStyle(DecimalMark.Point), table);
        int row = 0;
        try
        {
            for (; row < texts.Count; row++)
                times.Add(texts[row]);
            return times;
        }
        catch (CellFault fault)
        {
            throw new InputException($"row {row + 1}: {fault.Message}");
        }
    }

    private static void Add(ColumnBuilder column, object? cell)
    {
        switch (cell)
        {
            case bool truth:
                column.Add(truth);
                break;
            case ObjectNumber { Decimal: var (digits, places) }:
                column.Add(digits, places);
                break;
            case string text:
                column.AddText(text);
                break;
            default:
                column.AddMissing();
                break;
        }
    }
}
