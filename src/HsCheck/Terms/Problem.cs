using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>What a formula means, beside its structure.</summary>
internal sealed record Setting(Resolution Resolution, Semantics Semantics, Time Time, TimeAmount Every, Engine Engine);

/// <summary>
/// What the engines share while they work on one formula: the structure, the semantics, the terms and the budget.
/// </summary>
internal class Problem(Structure structure, Setting setting, Budget budget)
{
    public Structure Structure => structure;

    public Setting Setting => setting;

    public virtual StateSets Space => structure.Space;

    public Time Time => setting.Time;

    public Semantics Semantics => setting.Semantics;

    /// <summary>The engine that decides the formula.</summary>
    public Engine Engine => setting.Engine;

    public Budget Budget => budget;

    public StateExpressions Expressions { get; } = new(structure, setting.Resolution, budget);

    // Terms need all states, which an invariant may be refuted without.
    public TermTable Terms => field ??= new TermTable(Space.All, budget);

    public Binder Binder => field ??= new Binder(Expressions, Terms, Measures, Semantics, Engine);

    public TimeAmount Every => setting.Every;

    public MeasureBinder Measures => field ??= new MeasureBinder(Expressions, Space, Every);

    public Tuning Tuning => Budget.Tuning;

    /// <summary>The number of states in the shortest tracks.</summary>
    public int MinLength => Semantics == Semantics.Strict ? 2 : 1;

    /// <summary>The term, true only on sequences that are long enough to be tracks.</summary>
    public Term OnTracks(Term term) => MinLength == 1 ? term : Terms.Proper(term);

    /// <summary>The letters and variables that a formula speaks of, each followed by those that define it.</summary>
    public string[] NamesIn(Formula formula) =>
        [
            .. Resolution
                .AtomsIn(formula)
                .SelectMany(Expressions.Atoms.NamesIn)
                .SelectMany(name => structure.Model.Remembered.GetValueOrDefault(name) ?? [name])
                .Distinct()
                .SelectMany(structure.Vocabulary.Behind)
                .Distinct(),
        ];

    public Term TermOf(Sofar atom) => OnTracks(Binder.Bind(atom.Operands[0]));

    /// <summary>The lengths of the tracks that a term's conjuncts over <c>len</c> allow, and its other conjuncts.</summary>
    public (Bounds Lengths, Term Others) LengthsApart(Term term)
    {
        Bounds lengths = Terms.LengthsOf(term);
        Term others = Terms.And(
            term.Conjuncts.Where(each => each.Atom is not AtLeast(var counted, _) || counted != Terms.Everywhere)
        );
        return (lengths with { Low = Math.Max(lengths.Low, MinLength) }, others);
    }
}
