using HsCheck.Circuits;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Models.Systems;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv;

/// <summary>An SMV model: its gates, with the names, fairness conditions and properties of its file.</summary>
internal sealed class SmvModel(string file, FlatModel flat, BitLayout layout, SystemDiagrams diagrams)
    : CircuitModel(new ModelSource(file, ModelFormat.Smv), diagrams)
{
    private readonly SmvNames _names = new(flat);

    public FlatModel Flat => flat;

    public override IReadOnlyList<ModelProperty> Properties => flat.Properties;

    public override IReadOnlyList<Warning> SkippedProperties => flat.SkippedProperties;

    public override IReadOnlyList<Formula> Justice => flat.Justice;

    public override IReadOnlyList<Compassion> Compassions => flat.Compassions;

    protected override SourceLocation Start => flat.Source.Locate(0);

    public override Interpretation Interpret(Budget budget) => new SmvInterpretation(flat, _names, layout, Diagrams.Whole, budget);

    protected override Vocabulary VocabularyOf(DiagramSpace space) => new SmvVocabulary(flat, _names, layout, Diagrams, space);

    protected override IEnumerable<Word> WordsIn(Formula formula)
    {
        var seen = new HashSet<Expr>();
        return from atom in formula.Nodes(intoAtoms: true)
               from variable in VariablesIn(atom, seen)
               select layout[variable];
    }

    private IEnumerable<SmvVariable> VariablesIn(Formula atom, HashSet<Expr> seen)
    {
        return atom switch
        {
            Letter letter => Behind(letter.Name),
            Condition condition => condition.Sides.SelectMany(NamesIn).SelectMany(Behind),
            Embedded embedded => Below(flat.MeaningOf(embedded).Expression),
            _ => [],
        };

        // Digits may be the name of a variable.
        static IEnumerable<string> NamesIn(Operand side) =>
            side is Literal { Digits: { } digits } ? [digits] : side.References().Select(reference => reference.Name);

        IEnumerable<SmvVariable> Behind(string name) =>
            _names.All.GetValueOrDefault(name) switch
            {
                { Variable: { } variable } => [variable],
                { Definition: { } definition } => Below(definition),
                _ => [],
            };

        IEnumerable<SmvVariable> Below(Expr expression) => expression.Nodes(seen).Select(node => node.Variable).OfType<SmvVariable>();
    }
}
