using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Text;
using HsCheck.Checking;
using HsCheck.Formats;
using HsCheck.Formats.Objects;
using HsCheck.Formats.Recorded;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Systems;
using HsCheck.Resources;

namespace HsCheck;

/// <summary>A finite Kripke structure. It is immutable, and several threads may check it at once.</summary>
public sealed class KripkeStructure : Source
{
    internal KripkeStructure(Subject model)
        : base(model.Source.File, model) => Model = model;

    /// <summary>The number of states. An SMV model may have more than fit: see <see cref="CountStates"/>.</summary>
    /// <exception cref="OverflowException">It has.</exception>
    public int StateCount => (int)CountStates();

    /// <summary>The number of distinct transitions.</summary>
    /// <exception cref="OverflowException">An SMV model has too many to count, or more than fit.</exception>
    public int TransitionCount =>
        (int)(
            (
                Model is Model model
                    ? DeepStack.Run(() => model.Use(() => new Budget(), model.CountTransitions))
                    : CountStates() - 1
            ) ?? throw new OverflowException("the model has too many transitions to count")
        );

    /// <summary>The properties that an SMV file, a circuit or a design states, in order. Other formats have none.</summary>
    public IReadOnlyList<ModelProperty> Properties => Model.Properties;

    internal Subject Model { get; }

    /// <summary>
    /// Reads a <c>.kripke</c> file, an SMV program, a design, a TLC, PRISM, Storm or Aldebaran model, or a recording. A
    /// recording's rows
    /// are read by each check that needs other columns.
    /// </summary>
    /// <exception cref="InputException">The file is missing or wrong.</exception>
    /// <exception cref="LimitReachedException">The model does not fit in memory.</exception>
    public static KripkeStructure Load(string path) => new(ModelLoader.Load(path, new Budget()));

    /// <summary>Reads a model from text, in any format that <see cref="Load"/> reads.</summary>
    /// <exception cref="InputException">The text is no model.</exception>
    public static KripkeStructure Parse(string text) =>
        new(ModelLoader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "<model>", new Budget()));

    /// <summary>
    /// Lists the states of a state machine. States are compared as values, and their public properties and fields are the
    /// variables. One without a successor gets a loop and a warning, unless <see cref="CheckOptions.Deadlocks"/> says otherwise.
    /// </summary>
    /// <param name="initial">The initial states.</param>
    /// <param name="successors">The states that one can step to.</param>
    /// <param name="limits">Its <see cref="CheckOptions.Timeout"/>, memory limit and cancellation are heeded.</param>
    /// <exception cref="InputException">There is no initial state, or a member has no value that a variable can hold.</exception>
    /// <exception cref="LimitReachedException">The machine has too many states or steps, as one that never ends has.</exception>
    [RequiresUnreferencedCode(ObjectMembers.Reflects)]
    public static KripkeStructure Explore<T>(
        IEnumerable<T> initial,
        Func<T, IEnumerable<T>> successors,
        CheckOptions? limits = null
    )
        where T : notnull => new(ObjectStates.Explore(initial, successors, (limits ?? new CheckOptions()).NewBudget()));

    /// <summary>The exact number of states. For an SMV model this finds the reachable ones, which may take long.</summary>
    /// <exception cref="LimitReachedException">They do not fit in memory.</exception>
    public BigInteger CountStates()
    {
        if (Model is ListedModel listed)
            return listed.Graph.StateCount;
        if (Model is RecordingFile file)
        {
            return file.Use(
                () => new Budget(),
                budget => RecordingCases.Summarise(file, new() { Timestamps = "none" }, budget).Time.Count
            );
        }

        return DeepStack.Run(() =>
            Model.Use(() => new Budget(), budget =>
            {
                StateSets space = ((Model)Model).Open(DeadlockPolicy.Keep, budget).Space;
                return space.Count(space.All);
            })
        );
    }
}
