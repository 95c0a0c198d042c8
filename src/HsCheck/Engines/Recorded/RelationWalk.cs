using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Engines.Recorded;

/// <summary>
/// Looks up a partner for each episode of S. Where one may go on past the last row, it tries each way in which the few ends that
/// are still open can lie to each other.
/// </summary>
internal sealed class RelationWalk : InstanceWalk
{
    /// <summary>Enough further rows for an episode of T to end, and for another to lie strictly inside one of S.</summary>
    private const int RowsAhead = 5;

    private readonly RelationSentence _sentence;

    // The starts and the ends, as rows or for intervals as the ranks of their times.
    private readonly (int[] Starts, int[] Ends) _own;
    private readonly (int[] Starts, int[] Ends) _others;
    private readonly EpisodeIndex _index;
    private readonly bool _mayGoOn;
    private readonly bool _hasOpenOther;

    public RelationWalk(RelationSentence sentence, StretchCompiler compiler, Ending ending)
        : base(sentence, compiler, ending)
    {
        (_sentence, Episodes, Others) = (
            sentence,
            EpisodesOf(sentence.Subject, readsIntervals: true),
            EpisodesOf(sentence.Other, readsIntervals: true)
        );
        (int[] Starts, int[] Ends)? ranks = HasIntervals ? Ascending.Ranks(Time.Given!, Recording.Ends!) : null;
        (_own, _others) = (Placed(Episodes), Placed(Others));
        _mayGoOn = !HasIntervals && ending is Ending.Recording or Ending.Cut;
        _hasOpenOther = _mayGoOn && _others.Ends is [.., var last] && last == Count;
        _index = _hasOpenOther
            ? new EpisodeIndex(_others.Starts[..^1], _others.Ends[..^1])
            : new EpisodeIndex(_others.Starts, _others.Ends);
        Fates = new Fate[_own.Starts.Length];
        Compiler.Budget.Spend(8L * Fates.Length);
        for (int episode = 0; episode < Fates.Length; episode++)
            Fates[episode] = FateOf(episode);

        (int[], int[]) Placed((int[] Firsts, int[] Lasts) rows) =>
            ranks is var (starts, ends)
                ? (Array.ConvertAll(rows.Firsts, row => starts[row]), Array.ConvertAll(rows.Firsts, row => ends[row]))
                : (rows.Firsts, Array.ConvertAll(rows.Lasts, row => row + 1));
    }

    /// <summary>Those of S.</summary>
    public (int[] Firsts, int[] Lasts) Episodes { get; }

    /// <summary>Those of T.</summary>
    public (int[] Firsts, int[] Lasts) Others { get; }

    public override Fate[] Fates { get; }

    public override RowRange RowsOf(int instance) => new(Episodes.Firsts[instance], Episodes.Lasts[instance]);

    /// <summary>When the episode in some rows ends; null if it has not by the last row.</summary>
    public Rational? EndOf(RowRange rows) =>
        HasIntervals ? Recording.Ends![rows.First]
        : rows.Last + 1 < Count ? Time.StartOf(rows.Last + 1)
        : (Rational?)null;

    /// <summary>An episode of T that one of S is related to as far as the rows go, or else one that it touches, or else null.</summary>
    public RowRange? Nearest(int instance)
    {
        (int s, int e) = (_own.Starts[instance], _own.Ends[instance]);
        Partners[] sought =
        [
            Partners.Of(_sentence.Relation, s, e),
            Partners.Of(EpisodeRelation.Intersects, s, e),
            new(MostA: e, LeastB: s),
            new(LeastA: e),
            new(MostA: s),
        ];
        int other = sought
            .Select(partners =>
                _index.Find(partners, Itself(instance)) is >= 0 and var found ? found
                : _hasOpenOther && partners.Has(_others.Starts[^1], Count + 1) ? _others.Starts.Length - 1
                : -1
            )
            .FirstOrDefault(found => found >= 0, -1);
        return other < 0 ? null : new RowRange(Others.Firsts[other], Others.Lasts[other]);
    }

    private int Itself(int episode) => HasIntervals ? Array.BinarySearch(Others.Firsts, Episodes.Firsts[episode]) : -1;

    private Fate FateOf(int episode)
    {
        (int s, int e) = (_own.Starts[episode], _own.Ends[episode]);
        if (!_mayGoOn || (e < Count && !(_hasOpenOther && _others.Starts[^1] <= e)))
        {
            return _index.Find(Partners.Of(_sentence.Relation, s, e), Itself(episode)) >= 0 == _sentence.IsEach
                ? Fate.Met
                : Fate.Failed;
        }

        (bool mayPass, bool mayFail) = (false, false);
        foreach (int end in Enumerable.Range(e, e == Count ? RowsAhead : 1))
        {
            var partners = Partners.Of(_sentence.Relation, s, end);
            foreach (int otherEnd in Enumerable.Range(Count, _hasOpenOther ? RowsAhead + 1 : 1))
            {
                bool isRelated = _index.Find(partners, -1) >= 0 || (_hasOpenOther && partners.Has(_others.Starts[^1], otherEnd));
                bool mayBeRelated = isRelated || HasNewPartner(partners, earliest: _hasOpenOther ? otherEnd + 1 : Count);
                mayPass |= _sentence.IsEach ? mayBeRelated : !isRelated;
                mayFail |= _sentence.IsEach ? !isRelated : mayBeRelated;
            }
        }

        return !mayPass ? Fate.Failed
            : mayFail ? Fate.Open
            : Fate.Met;
    }

    private static bool HasNewPartner(Partners partners, int earliest) =>
        Math.Max(earliest, partners.LeastA) is var start && partners.Has(start, Math.Max(start + 1, partners.LeastB));
}
