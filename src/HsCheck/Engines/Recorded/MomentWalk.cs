using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Engines.Recorded;

/// <summary>Each moment has a range of rows, in which its response must hold somewhere or everywhere.</summary>
internal sealed class MomentWalk : InstanceWalk
{
    private readonly MomentSentence _sentence;
    private readonly RowSet _response;
    private readonly RowSet _excuse;
    private readonly RowSet _release;

    // For a timing with a period: for each moment, the row at the other end of its range.
    private readonly int[] _reach;

    // The rows from which a period that looks ahead is over by the end, or one that looks back starts too early.
    private readonly int _earlyRows;

    public MomentWalk(MomentSentence sentence, StretchCompiler compiler, Ending ending)
        : base(sentence, compiler, ending)
    {
        (_sentence, _response, _excuse, _release) = (
            sentence,
            Where(sentence.Response),
            Where(sentence.Excuse),
            Where(sentence.Release)
        );
        Moments = sentence.Trigger switch
        {
            Trigger.Initially => [0],
            Trigger.Upon when !Time.HasEvents => EpisodesOf(sentence.Subject, readsIntervals: false).Firsts,
            _ => Where(sentence.Subject).Bits.ToArray(),
        };
        (_reach, _earlyRows) = sentence.Timing switch
        {
            Timing.Within => (LastRows(orAt: true), RowsBefore(LastTime - D, orAt: true)),
            Timing.For => (LastRows(orAt: false), RowsBefore(End - D, orAt: true)),
            Timing.WithinTheLast or Timing.ForTheLast => (FirstRows(), RowsBefore(Time.StartOf(0) + D, orAt: false)),
            _ => ([], 0),
        };
        Fates = new Fate[Moments.Length];
        Compiler.Budget.Spend(Moments.Length);
        for (int index = 0; index < Fates.Length; index++)
            Fates[index] = FateOf(index) is var own && own != Fate.Met && IsExcused(index) ? Fate.Excused : own;
    }

    /// <summary>The rows that the trigger names.</summary>
    public int[] Moments { get; }

    public override Fate[] Fates { get; }

    public override bool FailsOnlyForNow => _sentence.Timing == Timing.Eventually;

    /// <summary>Whether the response must hold in all of the range.</summary>
    public bool NeedsAll => _sentence.Timing is Timing.For or Timing.Until or Timing.UntilAndIncluding or Timing.ForTheLast;

    public bool LooksBack => _sentence.Timing >= Timing.Earlier;

    public override int StartOf(int instance) => Moments[instance];

    /// <summary>The nearest row that has the response, or if all must that lacks it; null if there is none.</summary>
    public int? Deciding(int instance)
    {
        (RowSet sought, (int first, int last)) = (_response.If(!NeedsAll), RangeOf(instance));
        return (LooksBack ? sought.Previous(last) : sought.Next(first)) is >= 0 and var row && row < Count ? row : null;
    }

    /// <summary>For a <c>within</c>, the nearest row that answers or excuses a moment; null if there is none.</summary>
    public int? AnswerTo(int instance) =>
        (Moments[instance], _excuse.Next(Moments[instance]), Deciding(instance)) switch
        {
            var (row, excuse, _) when excuse == row => row,
            var (_, excuse, response) when !LooksBack && excuse < (response ?? Count) => excuse,
            var (_, _, response) => response,
        };

    /// <summary>
    /// The least period with which a <c>within</c> would pass, or which that must exceed; null if it passes with none.
    /// </summary>
    public (Rational Length, bool IsExclusive)? WaitOf(int instance)
    {
        (int row, Rational now) = (Moments[instance], Time.StartOf(Moments[instance]));
        return (AnswerTo(instance), LooksBack) switch
        {
            (null, true) => null,
            (null, false) => (LastTime - now, true),
            ({ } answer, false) => (Time.StartOf(answer) - now, false),
            ({ } answer, true) when HasSignals && answer < row && Time.Durations[answer].Sign > 0 => (
                now - Time.StartOf(answer + 1),
                true
            ),
            ({ } answer, true) => (now - Time.StartOf(answer), false),
        };
    }

    /// <summary>Whether the run began less than the period before a moment that looks back.</summary>
    public bool IsTooEarly(int instance) => _sentence.Timing == Timing.ForTheLast && Moments[instance] < _earlyRows;

    public override RowRange RowsOf(int instance)
    {
        (int moment, (int first, int last)) = (Moments[instance], RangeOf(instance));
        if (Deciding(instance) is { } row && row >= first && row <= last)
            (first, last) = (row, row);
        return new RowRange(Math.Min(first, moment), Math.Clamp(last, moment, Count - 1));
    }

    private int[] LastRows(bool orAt)
    {
        int[] rows = RowsBefore(Time.Starts.Pick(Moments), D, orAt);
        for (int index = 0; index < rows.Length; index++)
            rows[index]--;
        return rows;
    }

    /// <summary>On signals that is the row in force when the period starts, unless some row starts just then.</summary>
    private int[] FirstRows()
    {
        Numbers times = Time.Starts.Pick(Moments);
        (int[] rows, int[]? byThen) = (RowsBefore(times, -D, orAt: false), HasSignals ? RowsBefore(times, -D, orAt: true) : null);
        for (int index = 0; byThen is not null && index < rows.Length; index++)
            rows[index] -= rows[index] > 0 && rows[index] == byThen[index] ? 1 : 0;
        return rows;
    }

    /// <summary>It may be empty, or reach past the last row.</summary>
    private RowRange RangeOf(int instance)
    {
        int row = Moments[instance];
        return _sentence.Timing switch
        {
            Timing.Now => new(row, row),
            Timing.Next => new(row + 1, row + 1),
            Timing.Within or Timing.For => new(row, _reach[instance]),
            Timing.Eventually => new(row, Count),
            Timing.Until => new(row, _release.Next(row) - 1),
            Timing.UntilAndIncluding => new(row, _release.Next(row)),
            Timing.Earlier => new(0, row - 1),
            Timing.WithinTheLast => new(_reach[instance], row),
            Timing.ForTheLast => new(_reach[instance], row - 1),
        };
    }

    private Fate FateOf(int instance)
    {
        (int first, int last) = RangeOf(instance);
        if (_response.If(!NeedsAll).Next(first) <= Math.Min(last, Count - 1))
            return NeedsAll ? Fate.Failed : Fate.Met;
        bool isCutShort = _sentence.Timing is Timing.Within or Timing.For ? Moments[instance] >= _earlyRows : last >= Count;
        if (NeedsAll)
        {
            return IsTooEarly(instance) ? Fate.Failed
                : isCutShort ? Fate.Open
                : Fate.Met;
        }

        bool mayYetCome = Ending == Ending.Cut || (Ending == Ending.Recording && !FailsOnlyForNow);
        return isCutShort && mayYetCome ? Fate.Open | Fate.Idle : Fate.Failed;
    }

    private bool IsExcused(int instance)
    {
        int row = Moments[instance];
        if (_excuse.Next(row) is var excuse && excuse >= Count)
            return false;
        int last = Math.Min(RangeOf(instance).Last, Count - 1);
        return LooksBack ? excuse == row
            : NeedsAll ? Deciding(instance) is { } lost && lost <= last && excuse <= lost
            : excuse <= last;
    }
}
