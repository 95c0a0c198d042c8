using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>
/// What is to be said of an operator at one time: words, and the operands that are its reasons, each with its time.
/// </summary>
internal sealed record Account(Remark? Remark, params (Formula Operand, int Time)[] Reasons);

/// <summary>Explains a state expression at one state of a path, down to its comparisons and their values.</summary>
internal class StateExplainer(Problem problem, ExplanationRoom room, Walk walk, IReadOnlyList<State> track)
{
    private const int MostValues = 6;

    /// <summary>Where the path starts on the explanation's timeline.</summary>
    public int Start { get; init; }

    /// <summary>For a counterexample to a formula about runs, its steps. Its states then go by their numbers.</summary>
    public IReadOnlyList<Move>? Moves { get; init; }

    protected Walk Walk => walk;

    protected ExplanationRoom Room => room;

    /// <summary>The reasons below a pair of braces. A letter has none, unless the model defines it.</summary>
    public IEnumerable<Func<Explanation>> Inside(Formula expression, int time, int depth)
    {
        if (expression is Chain { LetName: null, Quantification: null })
            return ReasonsOf(expression, AccountOf(expression, ValueAt(expression, time)!.Value, time), depth);
        Formula core = expression is Not { LetName: null } not ? not.Operand : expression;
        bool isPlain = core.LetName is null && (core is Constant || (core is Letter letter && NamesBehind(letter).Length == 1));
        return isPlain ? [] : [() => Explain(expression, time, depth)];
    }

    /// <summary>The value need not be worked out if it is known.</summary>
    public Explanation Explain(Formula formula, int time, int depth, bool? known = null)
    {
        while (formula is StateTest { LetName: null } or Stated)
            formula = formula.Operands[0];
        bool value = known ?? ValueAt(formula, time)!.Value;
        Account account = AccountOf(formula, value, time);
        var node = new Explanation(formula, value, track)
        {
            Step = walk.IndexAt(time),
            Start = Start,
            Remark = account.Remark,
        };
        return room.Fill(node, depth, () =>
            formula is Sofar atom
                ? OnRunSoFar(atom, value, time, depth + 1)
                : ReasonsOf(formula, account, depth + 1, known: formula is Not ? !known : null)
        );
    }

    protected virtual bool? ValueAt(Formula formula, int time)
    {
        int index = walk.IndexAt(time);
        if (index == walk.Steps.Length && problem.Expressions.IsOnSteps(formula))
            return null;
        return problem.Expressions.Valuer(formula)(
            walk.States[index],
            index < walk.Steps.Length ? walk.Steps[index] : walk.States[index]
        );
    }

    /// <summary>Whether an operand should be the reason, where several could.</summary>
    protected virtual bool IsPreferred(Formula operand, int time) => false;

    protected virtual IEnumerable<Func<Explanation>> OnRunSoFar(Sofar atom, bool value, int time, int depth) => [];

    /// <summary>An operator of CTL that no path was made for.</summary>
    protected virtual Account OfTemporal(Temporal formula, bool value, int time)
    {
        string runs = (formula.Quantifier == PathQuantifier.Exists, value) switch
        {
            (true, true) => "some fair run satisfies",
            (true, false) => "no fair run satisfies",
            (false, true) => "every fair run satisfies",
            (false, false) => "some fair run violates",
        };
        var onRun = new Temporal(formula.Origin, PathQuantifier.None, formula.Operator, formula.WrittenBounds, formula.Operands);
        return new Account(Say($"{runs} {Remarks.Cite(onRun)}", time) with { Preposition = "from" });
    }

    protected Remark Say(string text, int time) => new(text, walk.IndexAt(time)) { IsByStep = Moves is not null };

    private IEnumerable<Func<Explanation>> ReasonsOf(Formula formula, Account account, int depth, bool? known = null) =>
        from entry in account.Reasons.Index()
        let place = account.Reasons.Length > 1 ? entry.Index : Array.IndexOf(formula.Operands, entry.Item.Operand)
        select (Func<Explanation>)(
            () => Explain(entry.Item.Operand, entry.Item.Time, depth, known).Bound(ExplanationRoom.BindingOf(formula, place))
        );

    private Account AccountOf(Formula formula, bool value, int time) =>
        formula switch
        {
            Constant or Sofar or DeadEndTest => new Account(null),
            Temporal temporal => OfTemporal(temporal, value, time),
            Not { Operand: Letter { LetName: null } letter } => new Account(OnAtom(letter, !value, time)),
            Atom atom and not StateTest => new Account(OnAtom(atom, value, time)),
            _ => new Account(
                null,
                [
                    .. ExplanationRoom
                        .Deciding(formula, value, operand => ValueAt(operand, time), operand => IsPreferred(operand, time))
                        .Select(index => (formula.Operands[index], time)),
                ]
            ),
        };

    private string[] NamesBehind(Atom atom) =>
        [.. problem.Expressions.Atoms.NamesIn(atom).SelectMany(problem.Structure.Vocabulary.Behind).Distinct()];

    private Remark OnAtom(Atom atom, bool value, int time)
    {
        string[] names = NamesBehind(atom);
        bool isName = atom is Letter || (atom is Embedded { Text: var text } && Names.PathLength(text) == text.Length);

        // A name comes first among those behind it, unless a subscript chooses it.
        bool isChosen = atom is Letter letter && problem.Structure.Where(letter.Name) is null;
        string values = ValuesOf(names[(isName && !isChosen ? Math.Min(1, names.Length) : 0)..], walk.IndexAt(time));
        if (!isName && values.Length > 0)
            return Say(values, time);
        return Say($"{Names.Cut(atom.Opened, 60)} {(value ? "holds" : "fails")}", time) with
        {
            Ending = values.Length > 0 ? $", where {values}" : "",
        };
    }

    private string ValuesOf(string[] names, int index)
    {
        HashSet<string> shown = [.. names.Take(MostValues)];
        Fact[] facts =
        [
            .. track[index]
                .FactsAbout(shown.Contains)
                .Concat(index < Moves?.Count ? Moves[index].InputFacts : [])
                .Where(fact => fact.Value is not null && shown.Contains(fact.Name)),
        ];
        IEnumerable<string> values =
            from name in names.Take(MostValues)
            let fact = Array.Find(facts, fact => fact.Name == name)
            where fact.Value is not null || (problem.Structure.Vocabulary.WhyOnSteps(name) ?? WrittenName.InsideSmv(name)) is null
            select fact.Value is null ? $"{name} has no value" : $"{name} is {Names.Cut(fact.Shown, 80)}";
        return string.Join(", ", values) + (names.Length > MostValues ? ", …" : "");
    }
}
