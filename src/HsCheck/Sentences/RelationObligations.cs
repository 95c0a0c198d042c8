using HsCheck.Logic;
using static HsCheck.Sentences.Writing;

namespace HsCheck.Sentences;

/// <summary>
/// A relation fails by a pattern of its two expressions. In these, a state has just S (s), just T (t), both (b) or neither (o),
/// or it lacks S (N) or T (M). A ^ is the start of the run, and a space parts alternatives.
/// </summary>
internal sealed class RelationObligations(RelationSentence sentence, TimeAmount every) : Obligations(sentence, every)
{
    /// <summary>The paths that nothing can mend, and those that fail if their last episode is all that there is.</summary>
    private readonly (string Failed, string Pending) _patterns = (sentence.IsEach, sentence.Relation) switch
    {
        (true, EpisodeRelation.LiesInside) => ("s", ""),
        (true, EpisodeRelation.LiesStrictlyInside) => ("s ^b ob bo", "b"),
        (true, EpisodeRelation.Contains) => ("^s+N os+N tb*s+N ^s*b+t os*b+t tb*s*b+t tb+o", "^s+ os+ tb*s+ tb+"),
        (true, EpisodeRelation.StrictlyContains) => ("^b+N Nb+N ^b*s+b*N Nb*s+b*N", "^b+ Nb+ ^b*s+b* Nb*s+b*"),
        (true, EpisodeRelation.OverlapsTheStartOf) => ("sN bo ^b+t Nb+t", "s b"),
        (true, EpisodeRelation.OverlapsTheEndOf) => ("^s ^b Ns ob tb+N", "tb+"),
        (true, EpisodeRelation.Meets) => ("bN so", "s b"),
        (true, EpisodeRelation.Intersects) => ("^s+N Ns+N", "^s+ Ns+"),
        (false, EpisodeRelation.LiesInside) => ("^b+N Nb+N", "^b+ Nb+"),
        (false, EpisodeRelation.LiesStrictlyInside) => ("tb+t", ""),
        (false, EpisodeRelation.Contains) => ("^b+M Mb+M", "^b+ Mb+"),
        (false, EpisodeRelation.StrictlyContains) => ("sb+s", ""),
        (false, EpisodeRelation.OverlapsTheStartOf) => ("sb+t", ""),
        (false, EpisodeRelation.OverlapsTheEndOf) => ("tb+s", ""),
        (false, EpisodeRelation.Meets) => ("st", ""),
        (false, EpisodeRelation.Intersects) => ("b", ""),
    };

    public override IEnumerable<Failure> Finite =>
        Read(_patterns.Failed).Concat(Read(_patterns.Pending).Select(pending => pending.AtDeadEnd));

    public override IEnumerable<RunObligation> OnRuns =>
        _patterns.Pending is ""
            ? []
            :
            [
                new(
                    Ltl(
                        TemporalOperator.G,
                        Ltl(TemporalOperator.F, No(new Sofar(Place, Failure.EndsIn(Read(_patterns.Pending)))))
                    ),
                    sentence
                ),
            ];

    public override IEnumerable<Failure> Tested => [Any with { Has = First(S) }];

    public override IEnumerable<Failure> Settled => [Matching(Pattern.Step(S), Pattern.Step(No(S)))];

    /// <summary>One failure for all that start with the run, and one for the others.</summary>
    private IEnumerable<Failure> Read(string alternatives) =>
        from text in alternatives.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        group PatternOf(text.TrimStart('^')) by text[0] == '^' into alike
        select Matching(Pattern.Of(PatternKind.Choice, [.. alike])) with
        {
            IsFromStart = alike.Key,
        };

    private Pattern PatternOf(string text)
    {
        var steps = new List<Pattern>();
        foreach (char sign in text)
        {
            if (sign is '*' or '+')
                steps[^1] = Pattern.Of(sign == '*' ? PatternKind.Star : PatternKind.Plus, steps[^1]);
            else
                steps.Add(Pattern.Step(StateOf(sign)));
        }

        return Sequence([.. steps]);
    }

    private Formula StateOf(char letter) =>
        letter switch
        {
            'N' => No(S),
            'M' => No(sentence.Other),
            _ => And(letter is 's' or 'b' ? S : No(S), letter is 't' or 'b' ? sentence.Other : No(sentence.Other)),
        };
}
