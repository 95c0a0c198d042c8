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
internal sealed record ReadRecording(RecordedRun[] Cases, TimeAxis Time, ReadingLog Log)
{
    /// <summary>How many rows belong to no case.</summary>
    public int Uncased { get; } = Time.Count - Cases.Sum(each => each.Count);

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
    public override IEnumerable<string> Names => _kept?.Recording.Cases[0].Headings.Spellings ?? [];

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
                Read(reading, heading => IsShown(heading) || IsNamed(heading, _names), choose, budget)
            );
        }

        return kept.Recording;
    }

    /// <summary>The recording with a summary of every column, in place of its values.</summary>
    public ReadRecording Summarise(Reading reading, Func<RecordedRun, BitSet> choose, Budget budget) =>
        Read(reading, isWanted: null, choose, budget);

    /// <summary>With the vector of each bit and each slice.</summary>
    private static IEnumerable<string> NamesIn(Formula formula) =>
        from written in formula.Nodes(intoAtoms: true).SelectMany(WrittenName.In)
        from name in BitRange.SelectedBy(written.Name) is var (vector, _) ? [written.Name, vector] : (string[])[written.Name]
        select name;

    private static bool IsNamed(Heading heading, HashSet<string> names) =>
        names.Any(name => heading.EndsIn(name) || MayBeChosenBy(name, heading));

    private bool IsShown(Heading heading) =>
        _isShown?.Invoke(heading.Name) == true || _isShown?.Invoke(heading.Name[heading.Leaf..]) == true;

    /// <summary>A variable subscript needs every element, and the names in its brackets.</summary>
    private static bool MayBeChosenBy(string name, Heading heading)
    {
        if (name.Split('[', 2) is not [{ Length: > 0 } head, var keys] || !keys.Any(char.IsLetter))
            return false;
        return heading.Name.Contains(head + "[", StringComparison.Ordinal)
            || keys.Contains(heading.Name[heading.Leaf..].Split('[')[0], StringComparison.Ordinal);
    }

    private ReadRecording Read(Reading reading, Func<Heading, bool>? isWanted, Func<RecordedRun, BitSet> choose, Budget budget)
    {
        budget.EnterPhase($"reading {Path.GetFileName(Source.File)}");
        BitSet? chosen = null;
        if (reading.Where is { } where && HasSeparateRows)
        {
            HashSet<string> names = [.. NamesIn(where)];
            chosen = Passes(
                hindsight =>
                    new(Source.File, reading, heading => IsNamed(heading, names), hindsight, budget) { ReadsTimes = false },
                (table, whole) => choose(DateColumns.Add(whole, [.. DateColumns.NamesIn(where)], table))
            );
        }

        return Passes(
            hindsight => new(Source.File, reading, isWanted, hindsight, budget) { Chosen = chosen, Sought = _names },
            Finish
        );

        ReadRecording Finish(RecordingBuilder table, RecordedRun whole)
        {
            whole = DateColumns.Add(whole, _dated, table);
            whole = HasSeparateRows && reading.Intervals is { } intervals ? intervals.AddEnds(whole, table) : whole;
            RecordedRun[] cases = Cases.Of(whole, table);
            if (chosen is { } kept && kept.ToArray() is var numbers)
            {
                cases = Array.ConvertAll(cases, run =>
                    run with
                    {
                        FileRows = run.FileRows?.Select(row => numbers[row]).ToArray() ?? numbers,
                    }
                );
            }

            return new ReadRecording(cases, whole.Time, table.Log) { Columns = isWanted is null ? table.Summarise() : [] };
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
