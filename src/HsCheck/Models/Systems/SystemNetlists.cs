using HsCheck.Circuits;
using HsCheck.Models.Gates;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Models.Systems;

/// <summary>
/// The netlists of one model's cones, as <see cref="SystemDiagrams"/> has their diagrams. Nothing here touches a diagram.
/// </summary>
/// <param name="whole">The system.</param>
/// <param name="definitions">See <see cref="NextStateFunctions"/>.</param>
internal sealed class SystemNetlists(TransitionSystem whole, Func<Budget, IReadOnlyDictionary<int, Signal>> definitions)
{
    private readonly Dictionary<TransitionSystem, Netlist> _netlists = new(ReferenceEqualityComparer.Instance);

    public ConeOfInfluence Cones => field ??= new ConeOfInfluence(whole, CanAlwaysChoose);

    /// <summary>From this one on, no variable is the model's.</summary>
    public int VariableCount { get; } = whole.Words.Sum(word => word.Bits.Length);

    /// <summary>The netlist of the whole or of a cone, in which all of a state is in latches.</summary>
    public Netlist Of(TransitionSystem cone, Budget budget) =>
        _netlists.GetValueOrDefault(cone)
        ?? (_netlists[cone] = NextStateFunctions.Of(cone, definitions(budget), VariableCount, budget));

    private bool CanAlwaysChoose(Signal[] conjuncts, Word[] chosen, Budget budget)
    {
        Signal demand = whole.Circuit.All([.. conjuncts, .. chosen.Select(word => word.IsChosenValid)]);
        int[] slots = [.. chosen.SelectMany(word => word.ChosenSlots)];
        IEnumerable<int> given = whole.Circuit.Support([demand]).Except(slots);
        IEnumerable<Signal> valid = given.Select(slot => whole.WordOf(slot).IsValid).Distinct();
        bool isTotal = false;
        budget.Attempt(budget.Tuning.TotalitySteps, () => isTotal = Projection.Impossible(demand, slots, valid, budget).IsFalse);
        return isTotal;
    }
}
