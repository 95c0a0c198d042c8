using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Recorded;

/// <summary>A recording as it was read: the whole, or each of its cases.</summary>
/// <param name="Cases">The runs.</param>
/// <param name="Time">The times of all rows that were read, in the order of the file.</param>
/// <param name="Log">What was decided on the way.</param>
internal sealed record ReadRecording(CaseList Cases, TimeAxis Time, ReadingLog Log)
{
    /// <summary>How many rows belong to no case.</summary>
    public int Uncased => Time.Count - Cases.RowCount;

    /// <summary>For <c>info</c>, every column.</summary>
    public List<(Heading Heading, ColumnSummary Summary)> Columns { get; init; } = [];
}

/// <summary>A recording. Nothing is read until a check says which columns it needs, and only those are kept.</summary>
/// <param name="source">Where it is.</param>
/// <param name="fill">Makes one pass over its rows.</param>
internal sealed class RecordingFile(ModelSource source, Action<RecordingBuilder> fill) : Subject(source)
{
    private readonly Lock _turn = new();
    private readonly HashSet<string> _names = [];
    private readonly HashSet<string> _dated = [];
    private Func<string, bool>? _isShown;
    private (Reading Reading, int Names, ReadRecording Recording)? _kept;

    /// <summary>Empty until something has been read.</summary>
    public override IEnumerable<string> Names => _kept?.Recording.Cases.Whole.Headings.Spellings ?? [];

    /// <summary>Whether its rows stand each by itself, so that <c>--where</c> can leave some unread.</summary>
    public bool HasSeparateRows => Source.Format is not (ModelFormat.Vcd or ModelFormat.Objects);

    /// <summary>Columns work things out as they are asked, so checks take turns.</summary>
    public override T Use<T>(Func<Budget> startBudget, Func<Budget, T> work)
    {
        lock (_turn)
            return work(startBudget());
    }

    /// <summary>Says what later checks will name, so that one pass serves them all.</summary>
    public void Expect(IEnumerable<Formula> formulas, Func<string, bool>? isShown = null)
    {
        lock (_turn)
        {
            foreach (Formula formula in formulas)
            {
                _names.UnionWith(NamesIn(formula));
                _dated.UnionWith(DateColumns.NamesIn(formula));
            }

            _isShown ??= isShown;
        }
    }

    /// <summary>The recording with the expected columns.</summary>
    /// <param name="reading">The options.</param>
    /// <param name="clock">One more column to keep.</param>
    /// <param name="choose">The rows that satisfy the reading's <c>Where</c>.</param>
    /// <param name="budget">The limits.</param>
    /// <exception cref="InputException">The file is wrong, or does not settle how it is to be read.</exception>
    public ReadRecording Read(Reading reading, string? clock, Func<RecordedRun, BitSet> choose, Budget budget)
    {
        _names.UnionWith(clock is null ? [] : [clock]);
        Expect(reading.Where is { } where && !HasSeparateRows ? [where] : []);
        if (_kept is not { } kept || (kept.Reading, kept.Names) != (reading, _names.Count + _dated.Count))
        {
            _kept = null;
            _kept = kept = (
                reading,
                _names.Count + _dated.Count,
                Read(reading, new WantedColumns(_names, _isShown), choose, budget)
            );
        }

        return kept.Recording;
    }

    /// <summary>Those of a recording's columns that a formula may look at. The ends of intervals have no name.</summary>
    public static Column[] ColumnsOf(Formula formula, RecordedRun recording)
    {
        var wanted = new WantedColumns([.. NamesIn(formula).Concat(DateColumns.NamesIn(formula)).Distinct()]);
        HashSet<int> keys = [RecordedRun.EndsKey, .. recording.Headings.All.Where(wanted.Has).Select(heading => heading.Key)];
        return [.. recording.Columns.Where(entry => keys.Contains(entry.Key)).Select(entry => entry.Value)];
    }

    /// <summary>The recording with a summary of every column, in place of its values.</summary>
    public ReadRecording Summarise(Reading reading, Func<RecordedRun, BitSet> choose, Budget budget) =>
        Read(reading, wanted: null, choose, budget);

    /// <summary>With the vector of each bit and each slice.</summary>
    private static IEnumerable<string> NamesIn(Formula formula) =>
        from written in formula.Nodes(intoAtoms: true).SelectMany(WrittenName.In)
        from name in BitRange.SelectedBy(written.Name) is var (vector, _) ? [written.Name, vector] : (string[])[written.Name]
        select name;

    private ReadRecording Read(Reading reading, WantedColumns? wanted, Func<RecordedRun, BitSet> choose, Budget budget)
    {
        budget.EnterPhase($"reading {Path.GetFileName(Source.File)}");
        BitSet? chosen = null;
        if (reading.Where is { } where && HasSeparateRows)
        {
            HashSet<string> names = [.. NamesIn(where)];
            chosen = Passes(
                hindsight => new(Source.File, reading, new WantedColumns(names), hindsight, budget) { ReadsTimes = false },
                (table, whole) => choose(DateColumns.Add(whole, [.. DateColumns.NamesIn(where)], table))
            );
        }

        return Passes(
            hindsight => new(Source.File, reading, wanted, hindsight, budget) { Chosen = chosen, Sought = _names },
            Finish
        );

        ReadRecording Finish(RecordingBuilder table, RecordedRun whole)
        {
            whole = DateColumns.Add(whole, _dated, table);
            whole = HasSeparateRows && reading.Intervals is { } intervals ? intervals.AddEnds(whole, table) : whole;
            CaseList cases = Cases.Of(whole, table);
            cases = chosen is { } kept ? cases.NumberedAs(kept.ToArray()) : cases;
            return new ReadRecording(cases, whole.Time, table.Log) { Columns = wanted is null ? table.Summarise() : [] };
        }
    }

    /// <summary>Reads the file again for as long as a pass learns something that bears on its earlier rows.</summary>
    private T Passes<T>(Func<Hindsight, RecordingBuilder> start, Func<RecordingBuilder, RecordedRun, T> finish)
    {
        for (var hindsight = new Hindsight(); ;)
        {
            (RecordingBuilder table, bool hadNoTime) = (start(hindsight), hindsight.HasNoTime);
            fill(table);
            if (hindsight.Trap is not null)
                throw new InputException($"'{Source.File}' changed while it was read");
            try
            {
                if (!table.LearnTexts() && hindsight.HasNoTime == hadNoTime)
                    return finish(table, table.Build());
            }
            catch (RowFault) when (table.Time.IsTentative && !hadNoTime)
            {
                hindsight.HasNoTime = true;
            }
            catch (RowFault fault)
            {
                hindsight.Trap = fault;
            }
        }
    }
}
