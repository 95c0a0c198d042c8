using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Sentences;

namespace HsCheck.Engines.Recorded;

/// <summary>Lists the episodes or the windows of a sentence, and tests each part of its claim on all of them at once.</summary>
internal sealed class StretchWalk : InstanceWalk
{
    private readonly StretchSentence _sentence;

    // Each part of the claim, with the instances that it fails on.
    private readonly List<(Formula Part, BitSet Failing)> _broken = [];

    // For each window, the first one that begins when it is over.
    private int[]? _apart;
    private int? _lastOfEvents;

    public StretchWalk(StretchSentence sentence, StretchCompiler compiler, Ending ending, Func<Measure, bool> isNeverNegative)
        : base(sentence, compiler, ending)
    {
        (_sentence, Measures) = (sentence, new SpanMeasures(Compiler));
        Claim = sentence.Kind == StretchKind.Lasts ? Lasting(((MeasureComparison)sentence.Claim).Comparator) : sentence.Claim;
        Parts = ClaimParts.Of(Claim, isNeverNegative);
        RequireFitsWindow();
        Spans = sentence.Kind switch
        {
            StretchKind.While or StretchKind.Lasts => Episodes(),
            StretchKind.FromUntil => UpToRelease(),
            StretchKind.FromFor or StretchKind.InAny => Windows(),
            StretchKind.InAnyOrMore => LongStretches(),
            StretchKind.Overall => OfRows([0], [Count - 1], Spans.Where(1, _ => ending is Ending.Recording or Ending.DeadEnd)),
        };
        Fates = Test();
    }

    public Spans Spans { get; }

    public SpanMeasures Measures { get; }

    public ClaimParts Parts { get; }

    public override Fate[] Fates { get; }

    public override bool FailsOnlyForNow =>
        _sentence.Kind == StretchKind.Overall
        && _broken.TrueForAll(each => each.Failing.IsEmpty || !Parts.Limits.Contains(each.Part));

    /// <summary>Whether a window of time can tell anything that a row cannot.</summary>
    public bool HasWindowOfTwoRows => Enumerable.Range(0, Spans.Count).Any(span => Spans.Lasts[span] > Spans.Firsts[span]);

    /// <summary>True on the stretches that last for the period or more.</summary>
    public Formula LastsLongEnough => Lasting(Comparator.AtLeast);

    private Formula Claim { get; }

    /// <summary>An empty window has the rows on its two sides.</summary>
    public override RowRange RowsOf(int instance) =>
        (Spans.Firsts[instance], Spans.Lasts[instance]) is var (first, last) && first <= last
            ? new RowRange(first, last)
            : new RowRange(Math.Max(0, last), Math.Min(Count - 1, first));

    public bool StartsJustAfter(int instance) => instance == _lastOfEvents;

    /// <summary>An instance up to each of its rows.</summary>
    public Spans Beginnings(int instance)
    {
        RowRange rows = RowsOf(instance);
        (int[] lasts, int[] same) = (
            [.. Enumerable.Range(rows.First, rows.Length)],
            [.. Enumerable.Repeat(instance, rows.Length)]
        );
        Spans whole = OfRows(Array.ConvertAll(same, _ => rows.First), lasts, new BitSet(rows.Length));
        Numbers excess = Numbers.Sum(rows.Length, -Spans.Ends.Value[instance], (1, whole.Ends.Value));
        return whole with
        {
            Begins = new(Spans.Begins.Value.Pick(same)),
            Ends = new(
                Numbers.Sum(rows.Length, 0, (1, whole.Ends.Value), (-1, excess.Without(excess.Where(Comparator.Less, 0))))
            ),
            OwnFirsts = Array.ConvertAll(same, span => Spans.OwnFirsts[span]),
            AreWindows = Spans.AreWindows,
        };
    }

    /// <summary>The first part of the claim that an instance fails.</summary>
    public Formula BrokenIn(int instance) => _broken.First(each => each.Failing.Contains(instance)).Part;

    /// <summary>The instances on which a part of the claim is tested.</summary>
    public BitSet Testing(Formula part) =>
        Parts.Limits.Contains(part) || (Ending == Ending.Never && Parts.Goals.Contains(part))
            ? BitSet.Full(Spans.Count)
            : Spans.Over;

    protected override bool Joins(FailedInstance earlier, int instance)
    {
        if (_sentence.Kind != StretchKind.InAny)
            return _sentence.Kind == StretchKind.InAnyOrMore && Spans.Firsts[instance] <= earlier.Rows.Last;
        _apart ??= Ascending.CountBelow(Spans.Begins.Value, Spans.Count, Spans.Begins.Value, D, orEqual: false);
        return instance < _apart[earlier.LastIndex];
    }

    /// <summary>Without times each row lasts a step, even if it is an event.</summary>
    private MeasureComparison Lasting(Comparator comparator) =>
        Time.Given is null
            ? Measuring.Compare(_sentence.Period! with { Number = D / Time.Step, Unit = null }, MeasureKind.Len, comparator)
            : Measuring.Compare(_sentence.Period!, MeasureKind.Duration, comparator);

    private void RequireFitsWindow()
    {
        if (
            _sentence.HasWindows
            && Time.Given is not null
            && Claim.Nodes(intoAtoms: false).FirstOrDefault(SpanMeasures.NeedsWholeRows) is { } part
        )
        {
            throw part.Origin.Error(
                "a window of time may cut a row or have none, so on a recording its claim takes no modality, chop or match; give the window in steps"
            );
        }
    }

    private Fate[] Test()
    {
        (var failed, var tested) = (new BitSet(Spans.Count), new BitSet(Spans.Count));
        foreach (Formula part in Parts.Limits.Concat(Parts.Final))
        {
            (BitSet holding, BitSet failing) = Measures.TruthOf(part, Spans);
            _broken.Add((part, failing & Testing(part)));
            failed.UnionWith(_broken[^1].Failing);
            tested.UnionWith((holding | failing) & Testing(part));
        }

        var fates = new Fate[Spans.Count];
        for (int span = 0; span < fates.Length; span++)
        {
            fates[span] = failed.Contains(span)
                ? Fate.Failed
                : (Spans.Over.Contains(span) ? Fate.Met : Fate.Open) | (tested.Contains(span) ? Fate.Met : Fate.Idle);
        }

        return fates;
    }

    /// <summary>The times of some rows, with the end for the one after the last.</summary>
    private Numbers TimesOf(int[] rows)
    {
        if (Time.Given is null)
            return Time.Starts.Pick(rows);
        Numbers own = Time.Given.Pick(Array.ConvertAll(rows, row => Math.Min(row, Count - 1)));
        return Time.WatchedUntil is null
            ? own
            : Numbers.Sum(
                rows.Length,
                0,
                (1, own),
                (End - Time.StartOf(Count - 1), Numbers.Ones(Spans.Where(rows.Length, span => rows[span] == Count), rows.Length))
            );
    }

    private Spans OfRows(int[] firsts, int[] lasts, BitSet over, bool lastsToNextRow = false) =>
        new(
            firsts,
            lasts,
            new(() => Time.Starts.Pick(firsts)),
            new(() => TimesOf(Time.HasEvents && !lastsToNextRow ? lasts : Array.ConvertAll(lasts, last => last + 1))),
            over
        );

    private BitSet Ended(int[] lasts) => Spans.Where(lasts.Length, span => lasts[span] < Count - 1 || Ending == Ending.DeadEnd);

    private Spans Episodes()
    {
        bool readsIntervals = _sentence.Kind == StretchKind.Lasts && HasIntervals;
        (int[] firsts, int[] lasts) = EpisodesOf(_sentence.Subject, readsIntervals);
        return readsIntervals
            ? OfRows(firsts, lasts, BitSet.Full(firsts.Length)) with
            {
                Ends = new(() => Recording.Ends!.Pick(firsts)),
            }
            : OfRows(firsts, lasts, Ended(lasts));
    }

    private Spans UpToRelease()
    {
        (int[] firsts, RowSet release) = (Where(_sentence.Subject).Bits.ToArray(), Where(_sentence.Release));
        int[] lasts = Array.ConvertAll(firsts, first => Math.Min(Count, release.Next(first + 1)) - 1);
        return OfRows(firsts, lasts, Ended(lasts), lastsToNextRow: true);
    }

    /// <summary>
    /// One for each row that a long stretch starts in: a failing one that contains no other, or else the shortest that passes.
    /// </summary>
    private Spans LongStretches()
    {
        Stretches failing = Compiler.Tracks(Writing.And(LastsLongEnough, Writing.No(Claim)), true);
        Stretches passing = Compiler.Tracks(Writing.And(LastsLongEnough, Claim), true);
        (List<int> firsts, List<int> lasts) = ([], []);
        for (int first = Count - 1, limit = Count - 1; first >= 0; first--)
        {
            Compiler.Budget.Spend(4);
            int last = failing.Seek(Direction.Forward, first, first, limit, isLowest: true);
            (limit, last) =
                last == Stretches.None
                    ? (limit, Compiler.OtherEnd(passing, Direction.Forward, first, isNearest: true))
                    : (last - 1, last);
            if (last == Stretches.None)
                continue;
            firsts.Add(first);
            lasts.Add(last);
        }

        firsts.Reverse();
        lasts.Reverse();
        return OfRows([.. firsts], [.. lasts], BitSet.Full(firsts.Count));
    }

    private Spans Windows()
    {
        bool isAnchored = _sentence.Kind == StretchKind.FromFor || Time.Given is null;
        int[]? anchors = isAnchored ? Where(_sentence.Subject).Bits.ToArray() : null;
        Numbers begins = anchors is not null
            ? Time.Starts.Pick(anchors)
            : Ascending.Union(
                Time.Starts,
                Time.WatchedUntil is null ? Time.Starts : TimesOf([.. Enumerable.Range(0, Count + 1)]),
                -D
            );
        int whole = Ascending.CountBelow(begins, begins.Count, Numbers.Sum(1, End), -D, orEqual: true)[0];

        // Events have one more window, which begins just after the last whole one, and so has the last rows.
        bool hasLast = !isAnchored && Time.HasEvents && whole > 0;
        if (hasLast)
            begins = begins.Pick([.. Enumerable.Range(0, whole), .. Enumerable.Range(whole - 1, begins.Count - whole + 1)]);
        (int[] own, int[] lasts) = (anchors ?? RowsBefore(begins, 0, orAt: false), RowsBefore(begins, D, orAt: false));
        if (hasLast)
            (own[whole], lasts[whole], _lastOfEvents) = (RowsBefore(End - D, orAt: true), Count, whole);
        int[] firsts = HasSignals && !isAnchored ? RowsBefore(begins, 0, orAt: true) : own;
        for (int span = 0; span < lasts.Length; span++)
            (firsts[span], lasts[span]) = (firsts == own ? own[span] : Math.Min(own[span], firsts[span] - 1), lasts[span] - 1);

        BitSet over = Spans.Where(lasts.Length, span => span < whole + (hasLast ? 1 : 0));
        return new Spans(firsts, lasts, new(begins), new(EndsOfWindows), over) { AreWindows = true, OwnFirsts = own };

        Numbers EndsOfWindows()
        {
            BitSet cut = BitSet.Full(lasts.Length) - over;
            return Numbers.Sum(lasts.Length, D, (1, begins.Without(cut)), (End - D, Numbers.Ones(cut, lasts.Length)));
        }
    }
}
