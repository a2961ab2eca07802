using System.Text;
using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>Reads a plan's periods, once the budgets are known.</summary>
internal sealed class JsonPeriods(Draft draft, JsonScalars scalars, JsonStructure structure)
{
    private static readonly string[] Fields = ["id", "capacity", "budgets", "factor"];

    public void Read(ref Utf8JsonReader json, string root, bool carryOver)
    {
        if (
            !structure.Opens(
                ref json,
                JsonTokenType.StartArray,
                "a list of periods",
                new JsonPath(root, Field: "periods")
            )
        )
            return;
        (List<Period> periods, int faults) = ([], draft.FaultCount);
        while (periods.Count <= Period.MaxCount && JsonStructure.NextEntry(ref json))
        {
            JsonPath path = new(root, "periods", periods.Count);
            periods.Add(structure.IsObject(ref json, Fields, path) ? ReadPeriod(ref json, path) : new() { Id = "" });
            JsonSyntax.Skip(ref json);
        }
        if (draft.FaultCount == faults)
            draft.Report(
                draft.Builder.FaultsOf([.. periods]).Select(fault => fault with { Location = root + fault.Location })
            );
        draft.Builder.Periods = new(periods, carryOver);
    }

    private Period ReadPeriod(ref Utf8JsonReader json, in JsonPath path)
    {
        (Period period, int seen) = (new() { Id = "" }, 0);
        while (structure.NextField(ref json, Fields, ref seen, path) is string field)
        {
            JsonPath place = path with { Field = field };
            period = field switch
            {
                "id" => period with { Id = scalars.Label(ref json, place) ?? "" },
                "capacity" => period with { Capacity = scalars.OptionalNumber(ref json, NumberRange.Capacity, place) },
                "factor" => period with { Factor = scalars.OptionalNumber(ref json, NumberRange.Capacity, place) },
                _ => period with { Budgets = ReadLimits(ref json, place) },
            };
            JsonSyntax.Skip(ref json);
        }
        return period;
    }

    private Dictionary<string, decimal>? ReadLimits(ref Utf8JsonReader json, in JsonPath path)
    {
        if (!structure.Opens(ref json, JsonTokenType.StartObject, "an object of budgets' ids and limits", path))
            return null;
        Dictionary<string, decimal> limits = [];
        while (JsonStructure.NextEntry(ref json))
        {
            JsonPath place = path with { Key = Encoding.UTF8.GetString(scalars.Text(ref json, path)) };
            json.Read();
            if (limits.Count == draft.Limits.MaxBudgets)
                throw draft.Limits.TooManyBudgets(place.ToString());
            if (!limits.TryAdd(place.Key!, scalars.Number(ref json, NumberRange.Limit, place)))
                draft.Report(place.ToString(), "This field appears twice.");
            JsonSyntax.Skip(ref json);
        }
        return limits;
    }
}
