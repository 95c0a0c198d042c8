using HsCheck.Engines;
using HsCheck.Engines.Descriptor;
using HsCheck.Engines.Recursive;
using HsCheck.Engines.Representative;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>Holds the engines of one problem, so that deciding, replaying and explaining share what each has computed.</summary>
internal sealed class Dispatcher(Problem problem) : IEngines
{
    private DescriptorEngine? _descriptor;
    private RecursiveEngine? _recursive;
    private RepresentativeEngine? _representative;

    private RepresentativeEngine Representative => _representative ??= new RepresentativeEngine(problem);

    private DescriptorEngine Descriptor => _descriptor ??= new DescriptorEngine(problem);

    private RecursiveEngine Recursive => _recursive ??= new RecursiveEngine(problem);

    /// <summary>The engine for a formula: the one that was asked for, or its fragment's.</summary>
    /// <exception cref="InputException">The formula is outside the fragment of the engine that was asked for.</exception>
    public static Engine Choose(Formula formula, Engine requested)
    {
        Fragment fragment = Fragment.Of(formula);
        if (Fragment.Obstacle(requested, formula) is not { } obstacle)
            return requested == Engine.Auto ? fragment.Engine : requested;
        throw formula.Origin.Error(
            $"the {requested.Spelling()} engine {obstacle}; this formula's fragment is {fragment.Name}, for --engine {fragment.Engine.Spelling()}"
        );
    }

    public int? ShortestPart(Term diamond, ReadOnlyMemory<int> track) => Representative.ShortestPart(diamond, track);

    public FoundTrack? Refute(Term term)
    {
        IEngine engine = problem.Engine switch
        {
            Engine.Descriptor => Descriptor,
            Engine.Recursive => Recursive,
            _ => Representative,
        };
        return engine.Find(term.Negation, problem.Model.Initial);
    }

    public IOracle OracleFor(Term diamond)
    {
        if (problem.Engine == Engine.Representative || diamond.HasExtendedAtom)
            return Representative;

        // The descriptor engine searches from one state at a time. The others answer for all states, but for all sets of letters too.
        bool suitsDescriptor = problem.Engine == Engine.Descriptor && diamond.IsExistential;
        if (
            suitsDescriptor
            && (problem.Expressions.LetterCount > problem.Tuning.FewLetters || Descriptor.Searches < problem.Tuning.FewSearches)
        )
        {
            return Descriptor;
        }
        return (diamond.Relations & RelationSet.Parts) == 0 ? Recursive : Representative;
    }
}
