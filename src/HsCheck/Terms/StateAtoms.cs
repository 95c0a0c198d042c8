using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>The letters and conditions of a formula as sets, and the errors of those that do not fit the model.</summary>
internal sealed class StateAtoms(Structure structure, Budget budget)
{
    public const string NeedsSmv = "smv(…) is an expression of SMV, and this model is in another format";

    private readonly Subscripts _subscripts = new(structure, budget);
    private readonly Dictionary<Atom, Truth> _chosen = [];
    private readonly Vocabulary _vocabulary = structure.Vocabulary;
    private readonly StateSpace _space = structure.Space;
    private readonly ConditionResolver _resolver = new(structure.Vocabulary);
    private readonly Dictionary<string, Truth> _letters = [];
    private readonly Dictionary<(string, Comparator, string, TestKind, bool), Truth> _tests = [];
    private readonly Dictionary<Condition, ValueTest[]> _resolved = [];

    /// <summary>The distinct letters and tests seen so far.</summary>
    public int Count => _letters.Count + _tests.Count;

    public static IEnumerable<Atom> In(Formula formula) =>
        formula.Nodes(intoAtoms: true).OfType<Atom>().Where(atom => atom is Letter or Condition or Embedded);

    public static string Quoting(string name) =>
        $"write the model's name {Names.Cite(name)} in double quotes: {Names.Quote(name)}";

    /// <summary>The tests of a condition. One with a variable for a subscript has none of its own.</summary>
    public ValueTest[] TestsOf(Condition condition) =>
        _resolved.TryGetValue(condition, out ValueTest[]? known)
            ? known
            : _resolved[condition] = _subscripts.ChoicesOf(condition) is null ? _resolver.Resolve(condition) : [];

    /// <summary>The letters and variables that an atom speaks of, as the model names them.</summary>
    public IEnumerable<string> NamesIn(Atom atom) =>
        atom switch
        {
            _ when _subscripts.ChoicesOf(atom) is { } choices => NamesIn(choices[0].Guard)
                .Concat(choices.SelectMany(choice => NamesIn(choice.Atom)))
                .Distinct(),
            Letter letter => [_vocabulary.FindVariable(letter.Name) ?? letter.Name],
            Condition condition => TestsOf(condition)
                .SelectMany(test => test.Variables)
                .Select(variable => variable.Name)
                .Distinct(),
            Embedded embedded => _vocabulary.NamesIn(embedded),
            _ => [],
        };

    /// <summary>Checks every name of a formula before any search starts.</summary>
    /// <exception cref="InputException">A name is unknown, or is an input where only a state is known.</exception>
    public void Validate(Formula formula, bool allowsSteps)
    {
        foreach (MeasureComparison comparison in formula.Nodes(intoAtoms: true).OfType<MeasureComparison>())
            RequireNumbers(comparison.Difference);
        Atom[] atoms = [.. In(formula)];
        foreach (Atom atom in atoms)
            TruthOf(atom);
        IEnumerable<Atom> aboutStates = !allowsSteps
            ? atoms
            : formula
                .Nodes(intoAtoms: true)
                .Where(node => node is Sofar || (node is StateTest test && test.Expression.Language == Language.Ctl))
                .SelectMany(In);
        foreach (Atom atom in aboutStates)
        {
            if (NamesIn(atom).Select(_vocabulary.WhyOnSteps).OfType<string>().FirstOrDefault() is { } why)
            {
                throw atom.Origin.Error(
                    $"{why}, and HS and CTL speak of states; use it in LTL or in a fairness condition, or copy it into a VAR"
                );
            }
        }
    }

    public Truth TruthOf(Atom atom)
    {
        if (_subscripts.ChoicesOf(atom) is { } choices)
            return _chosen.TryGetValue(atom, out Truth chosen) ? chosen : _chosen[atom] = TruthOf(choices);
        switch (atom)
        {
            case Constant constant:
                return new Truth(ValueOf(constant) ? _space.Universe : _space.None);
            case Letter letter:
                return _letters.TryGetValue(letter.Name, out Truth known)
                    ? known
                    : _letters[letter.Name] = structure.Where(letter.Name) ?? throw letter.Origin.Error(UnknownLetter(letter));
            case Embedded embedded:
                return _vocabulary.Where(embedded).Map(structure.Translate);
        }

        bool needsAll = atom is Membership { Kind: MembershipKind.Range };
        return TestsOf((Condition)atom)
            .Select(TruthOf)
            .DefaultIfEmpty(new Truth(_space.None))
            .Aggregate(
                (all, next) =>
                    new Truth(
                        needsAll ? all.Holds & next.Holds : all.Holds | next.Holds,
                        all.Undefined is null ? next.Undefined : all.Undefined | (next.Undefined ?? _space.None)
                    )
            );
    }

    public Truth TruthOf(ValueTest test)
    {
        (string, Comparator, string, TestKind, bool) key = (
            Key(test.Left),
            test.Comparator,
            Key(test.Right),
            test.Kind,
            test.Wraps
        );
        if (_tests.TryGetValue(key, out Truth known))
            return known;
        return _tests[key] = test.Variables.Any() || test.Wraps ? _vocabulary.Where(test).Map(structure.Translate) : Decide(test);

        static string Key(Operand side) => side is Literal literal ? $"={literal.Value} {literal.Digits}" : side.ToString();
    }

    public bool ValueOf(Constant constant) =>
        constant.Spelling is { } word and not ("true" or "false") && _vocabulary.Where(word) is not null
            ? throw constant.Origin.Error(
                $"'{word}' is both a constant and a letter of this model; write {(constant.Value ? "true" : "false")} or \"{word}\""
            )
            : constant.Value;

    /// <summary>
    /// Blames an atom for a set where an expression is undefined, if that set matters. The model's own atoms must be defined
    /// for all values, as NuSMV has it; a formula's only in the structure's states.
    /// </summary>
    public void RequireDefined(Formula expression, StateSet undefined)
    {
        foreach (Atom atom in In(expression))
        {
            if (
                TruthOf(atom).Undefined is not { } own
                || (atom is Embedded ? own & undefined : own & undefined & _space.Existing) is not { IsEmpty: false } failing
            )
            {
                continue;
            }
            throw FaultOf(atom, failing);
        }
    }

    private void RequireNumbers(MeasureSum sum)
    {
        foreach (Measure measure in sum.Measures)
        {
            foreach (Reference name in measure.Number?.References() ?? [])
            {
                string? variable = _vocabulary.FindVariable(name.Name);
                string? text = variable is null
                    ? null
                    : _vocabulary.ValuesOf(variable).FirstOrDefault(value => value.Text is not null).Text;
                if (text is null && (variable is not null || _vocabulary.Where(name.Name) is null))
                    continue;
                string counted = FormulaPrinter.Spell(name.Name) + (text is null ? "" : $" = {Value.Of(text)}");
                string cause = text is null ? "is a letter" : $"takes the value {Names.Cite(text)}";
                throw name.Origin.Error(
                    $"{measure.Kind.Spelling()} needs integers, but {Names.Cite(name.Name)} {cause}; to count states, write count{{{counted}}}"
                );
            }
        }
    }

    /// <summary>In SMV a subscript out of range is an error. Elsewhere it names a variable that the state lacks.</summary>
    private Truth TruthOf(Choice[] choices)
    {
        (StateSet holds, StateSet undefined, StateSet covered) = (_space.None, _space.None, _space.None);
        foreach (Choice choice in choices)
        {
            (Truth guard, Truth element) = (TruthOf(choice.Guard), TruthOf(choice.Atom));
            budget.Spend(_space.SetCost);
            (holds, covered) = (holds | (guard.Holds & element.Holds), covered | guard.Holds);
            undefined |= (guard.Undefined ?? _space.None) | (guard.Holds & (element.Undefined ?? _space.None));
        }

        if (structure.Model.Native == Representation.Diagrams)
            undefined |= _space.Universe - covered;
        return new Truth(holds, undefined.IsEmpty ? null : undefined);
    }

    private InputException FaultOf(Atom atom, StateSet failing)
    {
        if (_subscripts.ChoicesOf(atom) is not { } choices)
        {
            return
                atom is Condition condition && !failing.IsOnSteps && ArithmeticFault(condition, _space.Pick(failing)) is { } fault
                ? fault
                : _vocabulary.FaultOf(atom, failing);
        }

        foreach (Choice choice in choices)
        {
            Truth guard = TruthOf(choice.Guard);
            if (guard.Undefined?.Overlaps(failing) == true)
                return FaultOf(choice.Guard, failing & guard.Undefined);
            if (TruthOf(choice.Atom).Undefined is { } own && own.Overlaps(failing & guard.Holds))
                return FaultOf(choice.Atom, own & failing & guard.Holds);
        }

        string where = failing.IsOnSteps ? "on some step" : $"in the state {structure.Describe(_space.Pick(failing))}";
        return atom.Origin.Error($"the subscript {Names.Cite($"{choices[0].Guard.Left}")} is out of range {where}");
    }

    private InputException? ArithmeticFault(Condition condition, int state)
    {
        Fact[] facts = [.. structure.Interpretation.FactsOf(structure.Numbering.ValuationOf(state)).All];
        Func<Reference, Int128?> numberOf = variable =>
            Array.Find(facts, fact => fact.Value is not null && fact.Name == variable.Name).Number;
        Arithmetic? culprit = null;
        foreach (Operand side in TestsOf(condition).SelectMany(test => new[] { test.Left, test.Right }))
            Arithmetic.Evaluate(side, numberOf, ref culprit);
        return culprit?.Origin.Error($"{culprit.Failure(numberOf)} in the state {structure.Describe(state)}");
    }

    /// <summary>A test without variables, as quantifiers make many of.</summary>
    private Truth Decide(ValueTest test)
    {
        Arithmetic? culprit = null;
        if ((ValueOf(test.Left), ValueOf(test.Right)) is not ({ } left, { } right))
            return new Truth(_space.None, _space.Universe);
        bool holds = test.Comparator.IsOrdering()
            ? (left.Text ?? right.Text) is null && test.Comparator.Holds(left.Number, right.Number)
            : left == right == (test.Comparator == Comparator.Equal);
        return new Truth(holds ? _space.Universe : _space.None);

        Value? ValueOf(Operand side) =>
            side is Literal literal ? literal.Value
            : Arithmetic.Evaluate(side, _ => null, ref culprit) is { } number ? Value.Of((long)number)
            : null;
    }

    private string UnknownLetter(Letter letter)
    {
        string name = letter.Name;
        if (_vocabulary.FindVariable(name) is { } variable)
        {
            string spelt = letter.IsComputed ? name : FormulaPrinter.Spell(name);
            string bitwise =
                structure.Model.Native == Representation.Diagrams && !letter.IsComputed
                    ? "; SMV's own operators go in smv(…)"
                    : "";
            return $"{Names.Cite(name)} is a variable, not a letter; compare it, as in {{{spelt} = {_vocabulary.ValuesOf(variable).FirstOrDefault()}}}{bitwise}";
        }

        if (WrittenName.InsideSmv(name) is not null)
            return NeedsSmv;
        if (_vocabulary.LongerName(new WrittenName(name, letter.Origin)) is { } longer)
            return $"unknown letter {Names.Cite(name)}; {Quoting(longer)}";
        string hint = name switch
        {
            Structure.DeadlockLetter => "; it exists only with --deadlocks loop or keep",
            _ when !structure.Source.HasOpaqueNames && structure.Interpretation.StateNamed(name) is not null =>
                $"; that is a state's name, and formulas speak of letters{Suggestions.DidYouMean(name, structure.Letters)}",
            _ => structure.Letters.Any() ? Suggestions.DidYouMean(name, structure.Letters) : "; the model has no letters",
        };
        return $"unknown letter {Names.Cite(name)}{hint}";
    }
}
