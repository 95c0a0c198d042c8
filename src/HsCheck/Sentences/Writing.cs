using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Sentences;

/// <summary>Short ways to write formulas, which leave out what is plainly true or false.</summary>
internal static class Writing
{
    /// <summary>Of no parts it is true, and <see cref="Or"/> false.</summary>
    public static Formula And(params Formula[] parts) => Joined(Connective.And, parts);

    public static Formula Or(params Formula[] parts) => Joined(Connective.Or, parts);

    public static Formula No(Formula formula) =>
        formula is Constant { Spelling: null } constant
            ? new Constant(formula.Origin, !constant.Value)
            : new Claim(formula, false).Asserted;

    public static Formula If(Formula premise, Formula conclusion) =>
        Is(premise, true) || Is(conclusion, true) ? conclusion : Chain.Of(Connective.Implies, [premise, conclusion]);

    public static Formula Each(Formula state) => Test(Scope.Every, state);

    public static Formula Some(Formula state) => Test(Scope.Some, state);

    public static Formula First(Formula state) => Test(Scope.First, state);

    public static Formula Last(Formula state) => Test(Scope.Last, state);

    public static Formula Len(Origin place, Comparator comparator, int bound) => new Tally(place, null, comparator, bound);

    public static Formula Box(Relation relation, Formula operand) =>
        Is(operand, true) ? operand : new Modality(operand.Origin, relation, isBox: true, operand);

    public static Formula Diamond(Relation relation, Formula operand) =>
        Is(operand, false) ? operand : new Modality(operand.Origin, relation, isBox: false, operand);

    public static Formula Always(Formula operand) => Box(Relation.Within, operand);

    public static Formula Ltl(TemporalOperator kind, Formula operand) =>
        new Temporal(operand.Origin, PathQuantifier.None, kind, Bounds.Unbounded, operand);

    public static Pattern Repeated(Formula state, PatternKind kind = PatternKind.Star) => Pattern.Of(kind, Pattern.Step(state));

    public static Pattern Sequence(params Pattern[] parts) => Pattern.Of(PatternKind.Sequence, parts);

    /// <summary>A constant that was written stays, since it may be a letter of the model.</summary>
    public static bool Is(Formula formula, bool value) =>
        formula is Constant { Spelling: null } constant && constant.Value == value;

    private static Formula Test(Scope scope, Formula state) =>
        state is Constant { Spelling: null } ? state : new StateTest(state.Origin, scope, state);

    private static Formula Joined(Connective connective, Formula[] parts)
    {
        bool neutral = connective == Connective.And;
        return Array.Find(parts, part => Is(part, !neutral))
            ?? (
                Array.FindAll(parts, part => !Is(part, neutral)) is [_, ..] rest
                    ? Chain.Of(connective, rest)
                    : new Constant(parts is [] ? default : parts[0].Origin, neutral)
            );
    }
}
