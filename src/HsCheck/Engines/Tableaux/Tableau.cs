using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Engines.Tableaux;

internal enum RuleKind
{
    And,
    Or,

    /// <summary>The negation of a rule that does not look ahead.</summary>
    Not,

    /// <summary>The state, or the step, is in a set.</summary>
    Atom,

    /// <summary>A bit of the tableau is clear before the step.</summary>
    IsClear,

    /// <summary>A bit is set after the step.</summary>
    WillBeSet,
}

/// <summary>
/// A condition on one step of a run and on the tableau's bits. Setting more bits after the step never makes it false.
/// </summary>
internal sealed class Rule(RuleKind kind, Rule[] operands, int index = 0)
{
    public RuleKind Kind => kind;

    public Rule[] Operands => operands;

    /// <summary>The number of the atom or of the bit.</summary>
    public int Index => index;

    public bool LooksAhead { get; } = kind == RuleKind.WillBeSet || Array.Exists(operands, operand => operand.LooksAhead);

    /// <summary>Greater than that of any rule below it.</summary>
    public int Height { get; } = operands.Length == 0 ? 0 : 1 + operands.Max(operand => operand.Height);
}

/// <summary>A bit of a tableau.</summary>
/// <param name="StartsSet">Its value before the first step.</param>
/// <param name="Postpones">Whether it puts off an until, so that an accepted run must clear it again and again.</param>
internal sealed record TableauBit(bool StartsSet, bool Postpones)
{
    /// <summary>What every step must satisfy on its account.</summary>
    public Rule Constraint { get; set; } = null!;

    /// <summary>
    /// For a bit about the past: what it records. It is clear after a step only if this held, and may as well be so exactly
    /// then.
    /// </summary>
    public Rule? Records { get; set; }
}

/// <summary>
/// The tableau of an LTL formula, with a bit for each temporal subformula and each step of a bound. A set bit is a burden:
/// for the future, that something must hold now; for the past, that something is not known to have held. Unlike Clarke,
/// Grumberg and Hamaguchi's, it asks only for what the formula needs, so a listed search can keep to the least burdens.
/// </summary>
internal sealed class Tableau<TSet>
    where TSet : notnull
{
    private static readonly Rule True = new(RuleKind.And, []);
    private static readonly Rule False = new(RuleKind.Or, []);

    private readonly Func<Formula, TSet> _setOf;
    private readonly Dictionary<Formula, Meaning> _meanings = [];
    private readonly Dictionary<TSet, Meaning> _atoms = [];

    // Generated formulas repeat their parts, and equal parts must share their bits.
    private readonly Dictionary<string, Meaning> _compounds = [];
    private readonly Dictionary<(Rule, bool IsPast, bool IsStrong), Rule> _shifted = [];
    private int _count;

    /// <summary>The tableau of the runs that satisfy a formula. Its parts without an operator of LTL are sets.</summary>
    public Tableau(Formula formula, Func<Formula, TSet> setOf)
    {
        _setOf = setOf;
        Bits.Add(new TableauBit(StartsSet: true, Postpones: false));
        Goal = MeaningOf(formula)[true];
        Bits[0].Constraint = new Rule(RuleKind.Or, [new Rule(RuleKind.IsClear, []), Goal]);
    }

    /// <summary>That the formula is true now. Bit 0 asks it of the first step.</summary>
    public Rule Goal { get; }

    public List<TableauBit> Bits { get; } = [];

    public List<TSet> Atoms { get; } = [];

    private static Rule Join(bool isAnd, params Rule[] operands) =>
        Array.FindAll(operands, operand => operand != (isAnd ? True : False)) is [var only]
            ? only
            : new(isAnd ? RuleKind.And : RuleKind.Or, operands);

    private static Meaning Not(Meaning meaning) => new(value => meaning[!value], meaning.SpeaksOfFuture);

    private static Meaning And(params Meaning[] meanings) =>
        new(
            value => Join(value, Array.ConvertAll(meanings, meaning => meaning[value])),
            Array.Exists(meanings, meaning => meaning.SpeaksOfFuture)
        );

    private static Meaning Or(params Meaning[] meanings) => Not(And(Array.ConvertAll(meanings, Not)));

    private Meaning MeaningOf(Formula formula)
    {
        if (_meanings.TryGetValue(formula, out Meaning? known))
            return known;
        DeepStack.Check();
        if (formula is Sofar or Stated || !formula.Shape.Languages.HasFlag(Language.Ltl))
        {
            return _meanings[formula] = Atom(_setOf(formula));
        }

        Meaning[] operands = Array.ConvertAll(formula.Operands, MeaningOf);
        string kind = formula is Temporal temporal ? FormulaPrinter.Symbol(temporal) : $"{(formula as Chain)?.Connective}";
        string key = $"{kind} {string.Join(' ', operands.Select(operand => operand.Number))}";
        return _meanings[formula] = _compounds.TryGetValue(key, out known)
            ? known
            : _compounds[key] = Numbered(Compound(formula, operands));
    }

    private Meaning Numbered(Meaning meaning)
    {
        meaning.Number = ++_count;
        return meaning;
    }

    private Meaning Compound(Formula formula, Meaning[] operands) =>
        formula switch
        {
            Logic.Not => Not(operands[0]),
            Chain { Connective: Connective.And } => And(operands),
            Chain { Connective: Connective.Or } => Or(operands),
            Chain { Connective: Connective.Implies } => Or([.. operands[..^1].Select(Not), operands[^1]]),
            Chain => operands.Aggregate((left, right) => Or(And(left, right), And(Not(left), Not(right)))),
            _ => Of((Temporal)formula, operands),
        };

    private Meaning Atom(TSet set)
    {
        if (_atoms.TryGetValue(set, out Meaning? known))
            return known;
        var rule = new Rule(RuleKind.Atom, [], Atoms.Count);
        Atoms.Add(set);
        return _atoms[set] = Numbered(new Meaning(_ => rule, speaksOfFuture: false));
    }

    private Meaning Of(Temporal formula, Meaning[] operands)
    {
        (Meaning left, Meaning right) = formula.AsUntil(
            operands,
            new Meaning(value => value ? True : False, speaksOfFuture: false),
            Not,
            (one, other) => And(one, other)
        );
        var until = new Meaning(
            value => Until(left[value], right[value], formula, value),
            !formula.IsPast || left.SpeaksOfFuture || right.SpeaksOfFuture
        );
        return formula.IsDual ? Not(until) : until;
    }

    /// <summary>
    /// An until unfolds as <c>right | left &amp; next</c>. Its negation has the negated sides, with "and" and "or" swapped.
    /// </summary>
    private Rule Until(Rule left, Rule right, Temporal formula, bool value)
    {
        if (formula.Bounds is not (int low, int high))
        {
            (TableauBit bit, Rule next, Rule excused) = NewBit(formula.IsPast, value, postpones: value && !formula.IsPast);
            Rule unfolded = Join(!value, right, Join(value, left, next));
            (bit.Constraint, bit.Records) = (Join(false, excused, unfolded), formula.IsPast ? unfolded : null);
            return unfolded;
        }

        Rule rest = right;
        for (int distance = high - 1; distance >= 0; distance--)
        {
            rest = Join(value, left, Shifted(rest, formula.IsPast, value));
            rest = distance >= low ? Join(!value, right, rest) : rest;
        }

        return rest;
    }

    /// <summary>
    /// That a rule holds at the next step, or held at the one before. At the first step only a weak claim about the past is
    /// true.
    /// </summary>
    private Rule Shifted(Rule rule, bool isPast, bool isStrong)
    {
        if (_shifted.TryGetValue((rule, isPast, isStrong), out Rule? known))
            return known;
        (TableauBit bit, Rule shifted, Rule excused) = NewBit(isPast, isStrong, postpones: false);
        (bit.Constraint, bit.Records) = (Join(false, excused, rule), isPast ? rule : null);
        return _shifted[(rule, isPast, isStrong)] = shifted;
    }

    /// <summary>A bit, the rule that relies on it, and the rule under which it asks for nothing.</summary>
    private (TableauBit Bit, Rule Relying, Rule Excused) NewBit(bool isPast, bool isStrong, bool postpones)
    {
        (var isClear, var willBeSet) = (new Rule(RuleKind.IsClear, [], Bits.Count), new Rule(RuleKind.WillBeSet, [], Bits.Count));
        Bits.Add(new TableauBit(StartsSet: isPast && isStrong, postpones));
        return isPast ? (Bits[^1], isClear, willBeSet) : (Bits[^1], willBeSet, isClear);
    }

    /// <summary>
    /// The rules for a subformula being true and being false, each made only if it is asked for. What speaks only of the
    /// present and the past is known exactly, so there one is the negation of the other.
    /// </summary>
    private sealed class Meaning(Func<bool, Rule> make, bool speaksOfFuture)
    {
        private readonly Rule?[] _rules = new Rule?[2];

        public bool SpeaksOfFuture => speaksOfFuture;

        public int Number { get; set; }

        public Rule this[bool value]
        {
            get
            {
                DeepStack.Check();
                return _rules[value ? 1 : 0] ??=
                    value || speaksOfFuture ? make(value)
                    : this[true] is { Kind: RuleKind.Not } not ? not.Operands[0]
                    : new Rule(RuleKind.Not, [this[true]]);
            }
        }
    }
}
