using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>The letters and conditions of a formula as sets, and the errors of those that do not fit the model.</summary>
internal sealed class StateAtoms(Structure structure, Resolution resolution, Budget budget)
{
    private readonly Dictionary<Atom, Truth> _chosen = [];
    private readonly Vocabulary _vocabulary = structure.Vocabulary;
    private readonly StateSets _space = structure.Space;
    private readonly Dictionary<string, Truth> _letters = [];
    private readonly Dictionary<(string, Comparator, string, TestKind, bool), Truth> _tests = [];

    /// <summary>The distinct letters and tests seen so far.</summary>
    public int Count => _letters.Count + _tests.Count;

    /// <summary>The letters and variables that an atom speaks of, as the model names them.</summary>
    public IEnumerable<string> NamesIn(Atom atom) =>
        atom is Embedded embedded
            ? _vocabulary.NamesIn(embedded)
            : resolution.NamesIn(atom).Select(name => _vocabulary.FindVariable(name) ?? name);

    /// <summary>Whether the expression of a measure's probe is divided by nothing.</summary>
    public bool IsWhole(Condition probe) =>
        resolution.CasesOf(probe).SelectMany(resolution.TestsOf).All(test => test.Divisor is null or Literal { Value.Number: 1 });

    /// <summary>Works out every atom of a formula before any search starts.</summary>
    /// <exception cref="InputException">A name has the wrong type, or is an input where only a state is known.</exception>
    public void Validate(Formula formula, bool allowsSteps)
    {
        Atom[] atoms = [.. Resolution.AtomsIn(formula)];
        foreach (Atom atom in atoms)
            TruthOf(atom);
        IEnumerable<Atom> aboutStates = !allowsSteps
            ? atoms
            : formula
                .Nodes(intoAtoms: true)
                .Where(node => node is Sofar || (node is StateTest test && test.Expression.Language == Language.Ctl))
                .SelectMany(Resolution.AtomsIn);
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

    /// <summary>
    /// Where an atom holds. A measure asks this of its probe with each test changed, and that is not remembered.
    /// </summary>
    public Truth TruthOf(Atom atom, Func<ValueTest, ValueTest>? change = null)
    {
        if (resolution.Choices.TryGetValue(atom, out Choice[]? choices))
        {
            return change is not null ? TruthOf(choices, change)
                : _chosen.TryGetValue(atom, out Truth chosen) ? chosen
                : _chosen[atom] = TruthOf(choices, null);
        }

        switch (atom)
        {
            case Constant constant:
                return new Truth(ValueOf(constant) ? _space.Universe : _space.None);
            case Letter letter:
                return _letters.TryGetValue(letter.Name, out Truth known)
                    ? known
                    : _letters[letter.Name] = structure.Where(letter.Name)!.Value;
            case Embedded embedded:
                return _vocabulary.Where(embedded)?.Map(structure.Translate) ?? throw Vocabulary.Foreign(embedded);
        }

        bool needsAll = atom is Membership { Kind: MembershipKind.Range };
        return resolution
            .TestsOf(atom)
            .Select(test => TruthOf(change?.Invoke(test) ?? test))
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
        constant.Spelling is { } word and not ("true" or "false") && _vocabulary.HasLetter(word)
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
        foreach (Atom atom in Resolution.AtomsIn(expression))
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

    /// <summary>In SMV a subscript out of range is an error. Elsewhere it names a variable that the state lacks.</summary>
    private Truth TruthOf(Choice[] choices, Func<ValueTest, ValueTest>? change)
    {
        (StateSet holds, StateSet undefined, StateSet covered) = (_space.None, _space.None, _space.None);
        foreach (Choice choice in choices)
        {
            (Truth guard, Truth element) = (TruthOf(choice.Guard), TruthOf(choice.Atom, change));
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
        if (!resolution.Choices.TryGetValue(atom, out Choice[]? choices))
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
        Func<Reference, Rational?> numberOf = variable =>
            Array.Find(facts, fact => fact.Value is not null && fact.Name == variable.Name).Number;
        Arithmetic? culprit = null;
        foreach (Operand side in resolution.TestsOf(condition).SelectMany(test => new[] { test.Left, test.Right }))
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
            : Arithmetic.Evaluate(side, _ => null, ref culprit) is { } number ? Value.Of((long)number.Numerator)
            : null;
    }
}
