using HsCheck.Engines.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Sentences;

namespace HsCheck.Evidence.Recorded;

/// <summary>Says what became of an instance in its sentence's own terms: which it is, when, what was measured, and by how much it missed.</summary>
internal sealed class Accounts(InstanceWalk walk)
{
    private readonly TimeAxis _time = walk.Time;
    private readonly Wording _wording = new(walk.Sentence, walk.Time);

    private bool IsPath => walk.Ending != Ending.Recording;

    private string StateNoun => IsPath ? "state" : "row";

    public string Of(int instance) =>
        walk switch
        {
            MomentWalk moments => Of(moments, instance),
            StretchWalk stretches => Of(stretches, instance),
            _ => Of((RelationWalk)walk, instance),
        };

    private string Lasting(Rational length) => _wording.Lasting(length);

    private static string Cite(Formula formula) =>
        Names.Cut(formula.Brief, 200) is var text && text.Contains(' ') ? $"'{text}'" : text;

    private string At(int row) =>
        IsPath ? $"at step {row + 1}"
        : walk.Recording.Time is { Given: null, Unit: null } ? $"in row {walk.Recording.NumberOf(row)}"
        : $"at {walk.Recording.Time.SpellStart(row)}";

    private string Of(MomentWalk moments, int instance)
    {
        (var sentence, int row, Fate fate) = ((MomentSentence)walk.Sentence, moments.Moments[instance], moments.Fates[instance]);
        if (sentence.Trigger == Trigger.Never)
            return $"{Cite(sentence.Operands[1])} {(fate == Fate.Met ? "does not hold" : "holds")} {At(row)}";
        string trigger = sentence.Trigger switch
        {
            Trigger.Initially => $"the {(IsPath ? "run" : "recording")} starts",
            Trigger.Upon when !_time.HasEvents => $"{Cite(sentence.Subject)} begins",
            _ => $"{Cite(sentence.Subject)} holds",
        };
        string response = Cite(sentence.Response);
        string outcome = fate switch
        {
            Fate.Failed => $"{response} {HowMissed(moments, instance)}",
            Fate.Excused => $"{Cite(sentence.Excuse)} excuses it",
            Fate.Met when sentence.Timing is Timing.Within or Timing.Eventually =>
                $"{response} comes after {Lasting(_time.StartOf(moments.Deciding(instance)!.Value) - _time.StartOf(row))}",
            Fate.Met => $"{response} holds as it should",
            _ => "the end comes before that is settled",
        };
        return $"{trigger} {At(row)}, and {outcome}";
    }

    private string HowMissed(MomentWalk moments, int instance)
    {
        (var sentence, int row, int? deciding) = (
            (MomentSentence)walk.Sentence,
            moments.Moments[instance],
            moments.Deciding(instance)
        );
        Rational now = _time.StartOf(row);
        return (sentence.Timing, deciding) switch
        {
            (Timing.Now, _) => "does not",
            (Timing.Next, _) => row + 1 < _time.Count
                ? $"does not in the next {StateNoun}"
                : "cannot follow, since the run ends there",
            (Timing.Within, { } late) when _time.StartOf(late) - now is var wait =>
                $"comes after {Lasting(wait)}, which is {Lasting(wait - walk.D)} too late",
            (Timing.Within or Timing.Eventually, _) => walk.Ending switch
            {
                Ending.Recording => $"has not come {Lasting(walk.LastTime - now)} later, when the recording ends",
                Ending.Cut => $"does not come within {Lasting(walk.D)}",
                Ending.DeadEnd => "has not come when the run ends",
                Ending.Never => "never comes",
            },
            (Timing.For, { } lost) when _time.StartOf(lost) - now is var held =>
                $"fails {At(lost)}, after {Lasting(held)}, which is {Lasting(walk.D - held)} too soon",
            (Timing.Until or Timing.UntilAndIncluding, { } lost) =>
                $"fails {At(lost)}, {(walk.Where(sentence.Release).Contains(lost) ? "just as" : "before")} {Cite(sentence.Release)} comes",
            (Timing.WithinTheLast, not null) when moments.WaitOf(instance) is var (wait, _) =>
                $"last held {Lasting(wait)} before, which is {(wait == walk.D ? "just" : Lasting(wait - walk.D))} too long ago",
            (Timing.ForTheLast, _) when moments.IsTooEarly(instance) && now - _time.StartOf(0) is var age =>
                $"can have held for only {Lasting(age)}, which is {Lasting(walk.D - age)} too short",
            (Timing.ForTheLast, { } lost) => $"failed {At(lost)}, within the last {Lasting(walk.D)}",
            _ => "has not held before",
        };
    }

    private string Of(StretchWalk stretches, int instance)
    {
        (var sentence, Spans span) = ((StretchSentence)walk.Sentence, stretches.Spans.Only(instance));
        (Rational begin, bool isOver) = (span.Begins.Value[0], span.Over.Contains(0));
        string start =
            span.AreWindows && _time.Given is not null
                ? $"{(stretches.StartsJustAfter(instance) ? "just after" : "at")} {_time.SpellTime(begin)}"
                : At(span.Firsts[0]);
        Rational length =
            sentence.Kind == StretchKind.Lasts && _time.Given is null
                ? _time.Step * walk.RowsOf(instance).Length
                : span.Ends.Value[0] - begin;
        string lasts =
            isOver ? $"lasts {Lasting(length)}"
            : walk.Ending == Ending.Never ? "never ends"
            : $"has lasted {Lasting(length)} so far";
        string which = sentence.Kind switch
        {
            StretchKind.While or StretchKind.Lasts => $"this episode of {Cite(sentence.Subject)} starts {start} and {lasts}",
            StretchKind.FromUntil => $"this stretch from {Cite(sentence.Subject)} starts {start} and {lasts}",
            StretchKind.InAnyOrMore => $"this stretch starts {start} and {lasts}",
            StretchKind.Overall => $"the {(IsPath ? "run" : "recording")} {lasts}",
            _ => $"this window of {Lasting(walk.D)} starts {start}{(span.Firsts[0] > span.Lasts[0] ? " and has no row" : "")}",
        };
        if (walk.Fates[instance] != Fate.Failed)
            return which;
        if (sentence.Kind != StretchKind.Lasts)
            return $"{which}; in it{(isOver || !span.AreWindows ? "" : " so far")}, {Breach(stretches, stretches.BrokenIn(instance), span)}";
        Rational excess = length - walk.D;
        bool isTooLong = Bound.Of(stretches.BrokenIn(instance))!.IsUpper;
        string offer =
            isTooLong || span.Firsts[0] > 0 || walk.Recording.Ends is not null
                ? ""
                : $"; it was there from the start, and 'whenever rose({sentence.Subject.Brief}), {sentence.Subject.Brief} for {sentence.Period}' leaves such a one out";
        return $"{which}, which is {(excess.Sign == 0 ? "just" : Lasting(excess * excess.Sign))} too {(isTooLong ? "long" : "short")}{offer}";
    }

    private string Breach(StretchWalk stretches, Formula part, Spans span)
    {
        if (part is Chain { Connective: Connective.Implies, LetName: null, Operands: [.., var conclusion] })
            return Breach(stretches, conclusion, span);
        if (Bound.Of(part) is { } bound)
        {
            if (stretches.Measures.ValuesOf(bound.Measured, span)[0] is not { } value)
                return $"{bound.Measured} has no value";
            if (Infinity.Is(value))
                return $"{bound.Measured} is {Infinity.Spell(value)}";
            string verb = walk.Ending == Ending.Never ? "comes to only" : "is";
            Rational excess = value - walk.Compiler.Measures.ConstantOf(bound.Constants);
            string miss = !bound.Comparator.IsOrdering()
                ? "what it must not be"
                : $"{(excess.Sign == 0 ? "just" : _wording.Amount(bound.Measured, excess * excess.Sign))} too {(bound.IsUpper ? "high" : "low")}";
            return $"{Names.Cut($"{bound.Measured}", 200)} {verb} {_wording.Amount(bound.Measured, value)}, which is {miss}";
        }

        return part switch
        {
            StateTest { Scope: Scope.Some } some => $"{Cite(some.Expression)} never holds",
            Letter or StateTest { Scope: Scope.Every } =>
                $"{Cite(part is StateTest { LetName: null } test ? test.Expression : part)} fails {At(walk.Where(part).Complement.Next(span.Firsts[0]))}",
            _ => $"{Cite(part)} is false",
        };
    }

    private string Of(RelationWalk related, int instance)
    {
        (var sentence, RowRange own, bool fails) = (
            (RelationSentence)walk.Sentence,
            walk.RowsOf(instance),
            walk.Fates[instance] == Fate.Failed
        );
        (string relation, string other) = (RelationSentence.WordsOf(sentence.Relation), Cite(sentence.Other));
        string which = $"this episode of {Cite(sentence.Subject)} {Extent(own)}";
        if (walk.Fates[instance] == Fate.Open)
            return which;
        string verdict = $"{which}; it {relation} {(fails == sentence.IsEach ? "no" : "an")} episode of {other}";
        return related.Nearest(instance) is not { } near
            ? $"{verdict}, since there is none{(walk.Ending == Ending.Cut ? " so far" : "")}"
            : $"{verdict}, {(fails == sentence.IsEach ? "and the nearest" : "which")} {Beside(near)}";

        string Extent(RowRange rows) =>
            $"starts {At(rows.First)} and "
            + (related.EndOf(rows) is { } end ? $"lasts {Lasting(end - _time.StartOf(rows.First))}" : Unended());

        string Unended() =>
            walk.Ending switch
            {
                Ending.Never => "never ends",
                Ending.DeadEnd => "lasts to the end of the run",
                _ => "goes on",
            };

        string Beside(RowRange near) =>
            $"starts {Shift(_time.StartOf(near.First) - _time.StartOf(own.First))} and "
            + (related.EndOf(near), related.EndOf(own)) switch
            {
                (null, _) => Unended(),
                ({ } end, { } ownEnd) => $"ends {Shift(end - ownEnd)}",
                ({ } end, null) => $"lasts {Lasting(end - _time.StartOf(near.First))}",
            };

        string Shift(Rational by) => by.Sign == 0 ? "with it" : $"{Lasting(by * by.Sign)} {(by.Sign < 0 ? "earlier" : "later")}";
    }
}
