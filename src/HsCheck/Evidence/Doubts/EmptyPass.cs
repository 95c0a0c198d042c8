using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Evidence.Doubts;

/// <summary>
/// Finds out whether a formula that holds could not have failed. It follows what a failure would need down to the atoms, and
/// warns only if a slip bars every way to fail. That the bad thing itself never happens is no slip: it is the answer hoped for.
/// </summary>
internal sealed class EmptyPass(Ground ground, Property property)
{
    private const int MostWarnings = 10;

    private static readonly Need Possible = new(Ends.Free);

    private readonly Dictionary<(Claim, Place), Need> _needs = [];

    /// <summary>Where a subformula stands.</summary>
    [Flags]
    private enum Place
    {
        /// <summary>Its value depends on a state or a run.</summary>
        InState = 0,

        /// <summary>Its value depends on a track.</summary>
        OnTrack = 1,

        /// <summary>In the premise of an implication, or before a chop.</summary>
        Premise = 2,

        /// <summary>A failure needs something else of the same moment too.</summary>
        Beside = 4,
    }

    public IEnumerable<Warning> Find() =>
        NeedOf(new Claim(property.Formula, false), property.Language == Language.Hs ? Place.OnTrack : Place.InState).Slips ?? [];

    /// <summary>Such as <c>deadlock</c>, or <c>i != j</c> in an instance of a quantifier.</summary>
    public static bool IsMeantToBeFalse(Formula expression, Property property) =>
        Resolution
            .AtomsIn(expression)
            .Any(atom =>
                atom is Letter { Name: Structure.DeadlockLetter }
                || (atom is Condition && !property.Resolution.NamesIn(atom).Any())
            );

    private static string Cite(Formula part) => $"'{Names.Cut(part.Brief, 100)}'";

    private static Need Barred(string code, string message) => new(Ends.Free, [new Warning(code, message)]);

    /// <summary>The state expression that a claim asks of every state of a track, if that is all that it asks.</summary>
    private static Formula? Throughout(Claim claim) =>
        !claim.Value ? null
        : claim.Formula is StateTest { Scope: Scope.Every } test ? test.Expression
        : claim.Formula as Letter;

    private static Need? Clash(Side? earlier, Side? later)
    {
        if (
            earlier is null
            || later is null
            || earlier.States.IsEmpty
            || later.States.IsEmpty
            || earlier.States.Overlaps(later.States)
        )
        {
            return null;
        }

        (string first, string second) = (Names.Cut(earlier.Expression.Brief, 200), Names.Cut(later.Expression.Brief, 200));
        return Barred(
            WarningCodes.SidesNeverMeet,
            $"the formula cannot fail: tracks that meet share a state, and no state has both '{first}' and '{second}'; for one directly followed by the other, write match({{{first}}} {{{second}}})"
        );
    }

    private static Need AnyOf(Need[] ways) =>
        Array.FindAll(ways, way => way.Slips is null) is [_, ..] open
            ? new Need(open.Select(way => way.Ends).Aggregate((one, other) => Ends.Join(one, other, Side.Either)))
            : new Need(Ends.Free, [.. ways.SelectMany(way => way.Slips!).Distinct().Take(MostWarnings)]);

    private Need NeedOf(Claim claim, Place place)
    {
        if (_needs.TryGetValue((claim, place), out Need? known))
            return known;
        DeepStack.Check();
        ground.Budget.Spend(16);
        return _needs[(claim, place)] = claim.Formula switch
        {
            Atom atom => OfAtom(atom, claim.Value, place),
            Not or Stated => NeedOf(claim.Operands()[0], place),
            Chain { Connective: Connective.Iff } => Possible,
            Chain when claim.OneDecides => AnyOf(Array.ConvertAll(claim.Operands(), way => NeedOf(way, place))),
            Chain => AllOf(claim, place),
            Chop when claim.Value => OfChop(claim.Operands(), place),
            Modality modality when modality.IsBox != claim.Value => OfDiamond(
                modality.Relation,
                NeedOf(claim.Operands()[0], place)
            ),
            Modality { Relation: Relation.Within } => NeedOf(claim.Operands()[0], place),
            Temporal temporal => OfTemporal(temporal, claim, place),
            _ => Possible,
        };
    }

    private Need OfAtom(Atom atom, bool value, Place place)
    {
        bool isOnTrack = place.HasFlag(Place.OnTrack);
        return atom switch
        {
            Sofar when value => NeedOf(new Claim(atom.Operands[0], true), place | Place.OnTrack) with { Ends = Ends.Free },
            StateTest { Scope: Scope.Some } when !value => Possible,
            StateTest test => InState(new Claim(test.Expression, value), place)
                ?? (value && isOnTrack ? new Need(EndsOf(test)) : Possible),
            Match match when value => new Need(
                new Ends(Ends.Of(match.Pattern, Direction.Forward, SideOf), Ends.Of(match.Pattern, Direction.Backward, SideOf))
            ),
            Letter or Condition or Embedded when value => (IsCondition(atom, place) ? Absence(atom) : null)
                ?? (isOnTrack ? new Need(new Ends(SideOf(atom), SideOf(atom))) : Possible),
            _ => Possible,
        };

        // A comparison beside another may just describe the bad state.
        static bool IsCondition(Atom atom, Place place) =>
            place.HasFlag(Place.Premise)
            || (place.HasFlag(Place.Beside) && (atom is Letter || (atom is Embedded own && !own.Text.Contains(' '))));
    }

    /// <summary>CTL inside braces is asked of states without a fair run too, so only its sets are to be trusted.</summary>
    private Need? InState(Claim claim, Place place) =>
        !claim.Formula.HasCtl && NeedOf(claim, place & ~Place.OnTrack) is { Slips: not null } barred ? barred : null;

    private Ends EndsOf(StateTest test) =>
        new(
            test.Scope is Scope.Every or Scope.First ? SideOf(test.Expression) : null,
            test.Scope is Scope.Every or Scope.Last ? SideOf(test.Expression) : null
        );

    private Side SideOf(Formula expression) => new(expression, ground.Seen(expression));

    private Need AllOf(Claim claim, Place place)
    {
        List<(Claim Claim, Place Place)> parts = [.. Conjuncts(claim, place).Distinct()];
        Need[] needs = [.. parts.Select(part => NeedOf(part.Claim, part.Place))];
        Ends ends = needs.Select(need => need.Ends).Aggregate((one, other) => Ends.Join(one, other, Side.Both));
        return Array.Find(needs, need => need.Slips is not null)
            ?? NeverTogether(parts, place.HasFlag(Place.OnTrack))
            ?? Clash(ends.Last, ends.After)
            ?? Clash(ends.Before, ends.First)
            ?? new Need(ends);
    }

    /// <summary>A conclusion is the bad thing itself, whatever premise stands before it.</summary>
    private IEnumerable<(Claim Claim, Place Place)> Conjuncts(Claim claim, Place place)
    {
        DeepStack.Check();
        ground.Budget.Spend(16);
        if (!claim.NeedsAll)
            return [(claim, place)];
        Claim[] operands = claim.Operands();
        return [.. operands.SelectMany((operand, index) => Conjuncts(operand, place | Added(index)))];

        Place Added(int index) =>
            claim.Formula switch
            {
                Chain { Connective: Connective.Implies } => index < operands.Length - 1 ? Place.Premise : 0,
                Chain => Place.Beside,
                _ => 0,
            };
    }

    /// <summary>Premises that are never true at once, or letters that are so only in single states.</summary>
    private Need? NeverTogether(List<(Claim Claim, Place Place)> parts, bool isOnTrack)
    {
        if (Joined(parts.Where(part => part.Place.HasFlag(Place.Premise))) is { } premise && Absence(premise) is { } absent)
            return absent;
        if (!isOnTrack || !ground.IsStrict || Joined(parts) is not { } letters)
            return null;
        if (SideOf(letters).States is var states && (states.IsEmpty || ground.HasStepInside(states)))
            return null;
        return new Need(Ends.Free, [NoTrack.NeverRunning(Names.Cut(letters.Brief, 100))]);

        Formula? Joined(IEnumerable<(Claim Claim, Place Place)> some) =>
            some.Select(part => isOnTrack ? Throughout(part.Claim) : OfOneState(part.Claim)).OfType<Formula>().ToArray()
                is [_, ..] all
            && (all.Length > 1 || !isOnTrack)
                ? Chain.Of(Connective.And, all)
                : null;

        static Formula? OfOneState(Claim claim) => claim.Formula is Letter or Condition or Embedded ? claim.Asserted : null;
    }

    private Need OfChop(Claim[] sides, Place place)
    {
        (Need first, Need second) = (NeedOf(sides[0], place | Place.Premise), NeedOf(sides[1], place));
        return Array.Find([first, second], side => side.Slips is not null)
            ?? Clash(first.Ends.Last, second.Ends.First)
            ?? new Need(new Ends(first.Ends.First, second.Ends.Last, first.Ends.Before, second.Ends.After));
    }

    private static Need OfDiamond(Relation relation, Need operand) =>
        operand with
        {
            Ends = relation switch
            {
                Relation.A => new Ends(After: operand.Ends.First),
                Relation.ABar => new Ends(Before: operand.Ends.Last),
                Relation.B or Relation.BBar => new Ends(First: operand.Ends.First, Before: operand.Ends.Before),
                Relation.E or Relation.EBar => new Ends(Last: operand.Ends.Last, After: operand.Ends.After),
                _ => Ends.Free,
            },
        };

    /// <summary>
    /// An until needs its goal at some time. Its negation needs the goal's at every time in its bounds, if there is one.
    /// </summary>
    private Need OfTemporal(Temporal temporal, Claim claim, Place place)
    {
        Claim[] operands = claim.Operands();
        if (temporal.Operator == TemporalOperator.W)
            return claim.Value ? Possible : NeedOf(operands[0], place);
        bool needsLast = claim.Value != temporal.IsDual || temporal.Bounds.Low == 0 || (operands.Length == 1 && !temporal.IsPast);
        return needsLast ? NeedOf(operands[^1], place) : Possible;
    }

    /// <summary>The slip, if an expression is true nowhere that the formula looks.</summary>
    private Need? Absence(Formula expression)
    {
        if (IsMeantToBeFalse(expression, property))
            return null;
        StateSet states = ground.Seen(expression);
        if (states.IsEmpty)
        {
            return Barred(
                WarningCodes.LetterNeverHolds,
                $"{Cite(expression)} is true {ground.Nowhere(expression)}, so the formula cannot fail"
            );
        }

        if (ground.WayOffRuns(expression, states) is not { } way)
            return null;
        return Barred(
            WarningCodes.HiddenFromRuns,
            $"{Cite(expression)} is true only in states that lie on no fair run, so the formula cannot fail; the way to one is {way}"
        );
    }

    /// <summary>What it takes to give a formula a value. If there are slips, it cannot have that value.</summary>
    private sealed record Need(Ends Ends, Warning[]? Slips = null);
}
