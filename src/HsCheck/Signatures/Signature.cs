using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;

namespace HsCheck.Signatures;

/// <summary>The names of some formulas that have no model, each with a type: a declared one, or the one that its use shows.</summary>
internal class Signature
{
    private readonly OrderedDictionary<string, FreeName> _names = [];
    private readonly Dictionary<string, string[]> _parts = [];

    protected Signature(Uses uses) => Uses = uses;

    public IEnumerable<FreeName> All => _names.Values;

    protected Uses Uses { get; }

    public FreeName this[string name] => _names[name];

    /// <exception cref="InputException">A name needs a declaration.</exception>
    public static Signature Of(IEnumerable<Formula> formulas, IReadOnlyList<Declaration> declarations)
    {
        Dictionary<string, Declaration> declared = declarations.ToDictionary(each => each.Name);
        var signature = new Signature(new Uses(formulas, name => declared.ContainsKey(name.Name), _ => false));
        foreach (Declaration declaration in declarations)
            signature.Add(new FreeName(declaration));
        foreach ((string name, Use use) in signature.Uses.ByName.Where(each => !declared.ContainsKey(each.Key)))
        {
            if (PartsOf(name, declared) is { } parts)
                signature._parts[name] = parts;
            else
                signature.Add(signature.Inferred(use));
        }

        return signature;
    }

    /// <summary>The names that some formulas speak of, as they are written or as <see cref="Coded"/> has them.</summary>
    public FreeName[] NamesIn(params IEnumerable<Formula> formulas) =>
        [
            .. formulas
                .SelectMany(formula => formula.Nodes(intoAtoms: true))
                .SelectMany(Uses.In)
                .SelectMany(name => _parts.GetValueOrDefault(name.Name) ?? [name.Name])
                .Distinct()
                .Select(name => _names.GetValueOrDefault(name))
                .OfType<FreeName>(),
        ];

    /// <summary>A formula for the free model, where a name with samples has their indices.</summary>
    public Formula Coded(Formula formula) => formula.Map(intoAtoms: true, CodedNode);

    /// <summary>A formula for a path of real values. A Boolean is only a letter there, however it was spelt.</summary>
    public Formula Plain(Formula formula) =>
        formula.Map(intoAtoms: true, node =>
            TestOf(node) is ({ } test, { Declaration.IsBoolean: true }) ? Named(node, OfLetter(test)) : node
        );

    protected void Add(FreeName name) => _names[name.Name] = name;

    protected bool Has(string name) => _names.ContainsKey(name);

    protected virtual Formula CodedNode(Formula node) =>
        TestOf(node) switch
        {
            ({ } test, { Declaration.IsBoolean: true }) => Named(node, OfLetter(test)),
            ({ } test, { Samples: { } samples }) => Named(
                node,
                Among(test.Subject, Enumerable.Range(0, samples.Length).Where(index => test.Holds(samples[index])))
            ),
            _ => node,
        };

    protected static Formula Among(Operand subject, IEnumerable<int> codes) =>
        codes.Select(code => (Operand)new Literal(subject.Origin, Value.Of(code))).ToArray() is [_, ..] members
            ? new Membership(subject.Origin, MembershipKind.List, [subject, .. members])
            : new Constant(subject.Origin, false);

    /// <summary>In braces, so that it stays one atom, under the name of what was written.</summary>
    protected static Formula Named(Formula written, Formula meaning) =>
        new StateTest(written.Origin, Scope.Every, meaning) { LetName = written.Brief };

    /// <summary>The declared names behind a bit, a slice or a subscript; null for any other name.</summary>
    private static string[]? PartsOf(string name, Dictionary<string, Declaration> declared) =>
        !name.Contains('[', StringComparison.Ordinal) ? null
        : BitRange.SelectedBy(name) is var (vector, _) && declared.ContainsKey(vector) ? [vector]
        : Subscript.Of(name, declared.Keys)?.Names.SelectMany(part => PartsOf(part, declared) ?? [part]).ToArray();

    private static Formula OfLetter(ConstantTest test)
    {
        (bool ifTrue, bool ifFalse) = (test.Holds(true), test.Holds(false));
        return ifTrue == ifFalse ? new Constant(test.Name.Origin, ifTrue) : new Claim(Earlier(test.Subject), ifTrue).Asserted;

        static Formula Earlier(Operand subject) =>
            subject is Call call
                ? new Edge(call.Origin, EdgeKind.Prev, Earlier(call.Argument))
                : new Letter(subject.Origin, ((Reference)subject).Name);
    }

    private static InputException Untyped(string name, Origin place, string use, string type) =>
        place.Error(
            $"{Names.Cite(name)} {use}, so it needs a type; add a line to the spec, or give it to --declare, such as: output {Names.Spell(name)} : {type}"
        );

    private (ConstantTest? Test, FreeName? Name) TestOf(Formula node) =>
        node is Condition condition
        && Uses.Tests.TryGetValue(condition, out ConstantTest? test)
        && _names.TryGetValue(test.Name.Name, out FreeName? name)
        && !(name.Declaration.IsBoolean && test.Comparisons.Any(each => each.Constant.Truth is null))
            ? (test, name)
            : default;

    private FreeName Inferred(Use use)
    {
        (string name, Origin place) = (use.First.Name, use.First.Origin);
        if (WrittenName.InsideSmv(name) is not null)
            throw place.Error("smv(…) is an expression of a model, and here there is none");
        if (name.Split('[', ']') is [var array, var index, ..] && (Has(index) || Uses.ByName.ContainsKey(index)))
            throw Untyped(array, place, "has a variable for a subscript", "array 0..3 of boolean");
        if (use.LooksBoolean)
            return FreeName.Letter(name, place);
        if (use.Computed is { } computed)
            throw Untyped(name, computed, "is measured, computed with or compared with another name", "0..100");
        if (use.IsLetter)
        {
            throw use.Tests[0]
                .Name.Origin.Error($"{Names.Cite(name)} is compared with a value here, and elsewhere stands alone as a Boolean");
        }

        if (
            use.Constants.Any(each => each.Text is not null)
            && use.Tests.Exists(test => test.Comparisons.Any(each => each.Comparator.IsOrdering()))
        )
        {
            throw Untyped(name, place, "is both ordered and compared with text", "0..100");
        }

        bool hasDecimals =
            use.Tests.Exists(test => test.Borders.Any(border => !border.IsWhole))
            || Uses.Tests.Any(each =>
                each.Value.Name.Name == name && each.Key.Sides.Any(side => side is Numeral { IsDecimal: true })
            );
        return FreeName.Sampled(use.First, Samples.Of(use.Tests, hasDecimals, use.Changes ? 2 : 1, null), hasDecimals);
    }
}
