using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Sentences;

namespace HsCheck.Engines.Recorded;

/// <summary>What comes after the last row.</summary>
internal enum Ending
{
    /// <summary>The recording stops.</summary>
    Recording,

    /// <summary>The rows are a path of a model, which goes on.</summary>
    Cut,

    /// <summary>They are a run up to a dead end.</summary>
    DeadEnd,

    /// <summary>They are enough of an endless run for all that has not ended by then to last for ever.</summary>
    Never,
}

/// <summary>What became of an instance.</summary>
[Flags]
internal enum Fate : byte
{
    Met = 0,
    Failed = 1,

    /// <summary>It has passed only because of <c>unless</c>.</summary>
    Excused = 2,

    /// <summary>It has passed, but was cut short by the end.</summary>
    Open = 4,

    /// <summary>Nothing that is claimed of it could be tested.</summary>
    Idle = 8,
}

/// <summary>An instance that fails, with all the rows that show it. Windows that overlap are one, which goes by the first.</summary>
internal readonly record struct FailedInstance(int Index, int LastIndex, RowRange Rows);

/// <summary>Goes once through the instances of a sentence in some rows, and finds the fate of each.</summary>
internal abstract class InstanceWalk
{
    /// <exception cref="InputException">The sentence's period does not fit the rows.</exception>
    protected InstanceWalk(Sentence sentence, StretchCompiler compiler, Ending ending)
    {
        (Sentence, Recording, Ending) = (sentence, compiler.Recording, ending);
        Compiler = sentence.Period is { IsSteps: true } steps && ending == Ending.Recording ? Untimed(compiler, steps) : compiler;
        Time = Compiler.Recording.Time;
        D = sentence.Period is { } period ? LengthOf(period) : 0;
    }

    public Sentence Sentence { get; }

    /// <summary>The rows with their own times, which a sentence in steps does not read.</summary>
    public RecordedRun Recording { get; }

    public TimeAxis Time { get; }

    public Ending Ending { get; }

    /// <summary>The period, in the unit of <see cref="Time"/>.</summary>
    public Rational D { get; }

    /// <summary>For each instance, in the order of their starts.</summary>
    public abstract Fate[] Fates { get; }

    public List<FailedInstance> Failures => field ??= FindFailures();

    /// <summary>Whether more rows could have mended its failures.</summary>
    public virtual bool FailsOnlyForNow => false;

    /// <summary>The last row's time, or for a case of events the last in its file.</summary>
    public Rational LastTime => Time.WatchedUntil ?? Time.StartOf(Count - 1);

    /// <summary>When the recording ends. Without times, that is when its last row is over.</summary>
    public Rational End => Time.Given is null ? Time.StartOf(Count) : LastTime;

    public StretchCompiler Compiler { get; }

    /// <summary>Whether a row stands until the next one's time.</summary>
    public bool HasSignals => Time is { Given: not null, HasEvents: false };

    protected int Count => Time.Count;

    /// <summary>Whether each row has its own start and end, and the sentence reads those.</summary>
    protected bool HasIntervals => Recording.Ends is not null && Time.Given is not null;

    public static InstanceWalk Of(
        Sentence sentence,
        StretchCompiler compiler,
        Ending ending,
        Func<Measure, bool> isNeverNegative
    ) =>
        sentence switch
        {
            MomentSentence moment => new MomentWalk(moment, compiler, ending),
            StretchSentence stretch => new StretchWalk(stretch, compiler, ending, isNeverNegative),
            _ => new RelationWalk((RelationSentence)sentence, compiler, ending),
        };

    public int CountOf(Fate fate)
    {
        int count = 0;
        foreach (Fate own in Fates)
            count += (own & fate) != 0 ? 1 : 0;
        return count;
    }

    /// <summary>The rows that show an instance's fate.</summary>
    public abstract RowRange RowsOf(int instance);

    /// <summary>The first row of an instance itself.</summary>
    public virtual int StartOf(int instance) => RowsOf(instance).First;

    public RowSet Where(Formula expression) => Compiler.Expressions.Where(expression);

    /// <summary>The first and the last row of each episode. In a table of intervals that is each row by itself.</summary>
    protected (int[] Firsts, int[] Lasts) EpisodesOf(Formula expression, bool readsIntervals)
    {
        RowSet rows = Where(expression);
        if (readsIntervals && HasIntervals && rows.Bits.ToArray() is var own)
            return (own, own);
        (List<int> firsts, List<int> lasts, RowSet others) = ([], [], rows.Complement);
        for (int first = rows.Next(0); first < Count; first = rows.Next(lasts[^1] + 1))
        {
            Compiler.Budget.Spend();
            firsts.Add(first);
            lasts.Add(Math.Min(Count, others.Next(first)) - 1);
        }

        return ([.. firsts], [.. lasts]);
    }

    /// <summary>How many rows start before a time, or by then.</summary>
    protected int RowsBefore(Rational time, bool orAt)
    {
        (int low, int high) = (0, Count);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = (Time.StartOf(middle) - time).Sign < (orAt ? 1 : 0) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The same for each of some ascending times plus a shift.</summary>
    protected int[] RowsBefore(Numbers times, Rational shift, bool orAt)
    {
        Compiler.Budget.Reserve(4L * times.Count);
        Compiler.Budget.Spend(Count + times.Count);
        return Ascending.CountBelow(Time.Starts, Count, times, shift, orAt);
    }

    /// <summary>Whether a failing instance is one with an earlier failure.</summary>
    protected virtual bool Joins(FailedInstance earlier, int instance) => false;

    private static StretchCompiler Untimed(StretchCompiler compiler, Period steps)
    {
        RecordedRun rows = compiler.Recording;
        if (rows is { IsWaveform: true, Sample: null, OwnClock: null })
        {
            throw steps.Origin.Error(
                $"a waveform has a row for each change, so {steps} needs --clock; or write a time such as 10ns"
            );
        }

        return rows.Time.Given is null
            ? compiler
            : new StretchCompiler(
                rows with
                {
                    Time = new TimeAxis(rows.Count, null, null) { Rows = rows.Time.Rows },
                },
                compiler.Expressions,
                compiler.Semantics,
                compiler.Budget
            );
    }

    private Rational LengthOf(Period period)
    {
        Steps.RequireUnit(period, Time.Unit);
        Rational length = period.Number * Time.Per(period.Unit, period.Origin.Error);
        return Time.Given is null
            ? Steps.Of(period, new TimeAmount(Time.Step, Time.Unit), most: int.MaxValue) * Time.Step
            : length;
    }

    private List<FailedInstance> FindFailures()
    {
        var failures = new List<FailedInstance>();
        for (int index = 0; index < Fates.Length; index++)
        {
            if (Fates[index] != Fate.Failed)
                continue;
            if (failures is [.., var last] && Joins(last, index))
            {
                failures[^1] = last with
                {
                    LastIndex = index,
                    Rows = last.Rows with { Last = Math.Max(last.Rows.Last, RowsOf(index).Last) },
                };
            }
            else
            {
                failures.Add(new FailedInstance(index, index, RowsOf(index)));
            }
        }

        return failures;
    }
}
