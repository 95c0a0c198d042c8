using HsCheck.Logic;
using HsCheck.Sentences;

namespace HsCheck.Questions;

/// <summary>A check without a model. It stands for the endless runs on which it holds.</summary>
/// <param name="name">The name in reports.</param>
/// <param name="formula">A sentence, LTL or HS, as it was written.</param>
/// <param name="semantics">The semantics of its HS.</param>
internal sealed class Requirement(string name, Formula formula, Semantics semantics)
{
    public string Name => name;

    public Formula Formula => formula;

    public Semantics Semantics => formula.Language == Language.Sentence ? Semantics.NonStrict : semantics;

    public SourceLocation? Location { get; init; }

    /// <summary>Whether it is a condition of fairness, which is taken as given and never questioned.</summary>
    public bool IsFairness { get; init; }

    /// <summary>For a sentence, some paths that are to break it in place of those that fail it.</summary>
    public Func<Obligations, IEnumerable<Failure>>? Ends { get; private init; }

    /// <summary>For a sentence: holds on the runs that never put it to the test.</summary>
    public Requirement Untested => field ??= new Requirement(name, formula, semantics) { Ends = each => each.Tested };

    /// <summary>The same for the runs without a whole instance.</summary>
    public Requirement Unsettled => field ??= new Requirement(name, formula, semantics) { Ends = each => each.Settled };

    public Requirement With(Formula other) => new(name, other, Semantics) { Location = Location };
}
