"""Uses the generated client as a program would. Arguments: the service's address, and the path of docs/cache.csv."""

import json
import sys
from pathlib import Path
from zipfile import ZipFile

import sukp_client as sukp
from sukp_client.configuration import Configuration  # sukp.Configuration is an experiment's


def check(address: str, path: str) -> None:
    client = sukp.ApiClient(Configuration(host=address))
    instances, runs, curves = sukp.InstancesApi(client), sukp.RunsApi(client), sukp.CurvesApi(client)

    assert instances.preview_instance(path).capacity is None
    instance = instances.upload_instance(path, capacity="24")
    assert (instance.name, instance.item_count, instance.warnings) == ("cache", 6, [])

    run = runs.submit_run(sukp.RunRequest(instance_id=instance.id, stop=sukp.StopRules(time_limit_seconds=5)))
    while run.finished_at is None:
        run = runs.get_run(run.id, wait=10)
    assert (run.status, run.result.profit, run.result.optimal) == (sukp.RunStatus.SUCCEEDED, 120, True)
    assert runs.get_run_solution(run.id).items == ["login", "search", "product page"]

    curve = curves.submit_curve(sukp.CurveRequest(instance_id=instance.id, capacities=[0, 24, 33]), wait=60)
    assert [point.profit for point in curve.points] == [0, 120, 195]
    assert curves.list_curves().items[0].id == curve.id

    explanations, shortlists = sukp.ExplanationsApi(client), sukp.ShortlistsApi(client)
    explanation = explanations.submit_explanation(sukp.ExplanationRequest(run_id=run.id), wait=60)
    shortlist = shortlists.submit_shortlist(sukp.ShortlistRequest(run_id=run.id, count=2), wait=60)
    for workbook in [
        runs.download_run_solution(run.id, format="xlsx"),
        instances.download_instance_content(instance.id, format="xlsx"),
        explanations.download_explanation(explanation.id, format="xlsx"),
        shortlists.download_shortlist(shortlist.id, format="xlsx"),
    ]:
        assert workbook.endswith(".xlsx") and "xl/workbook.xml" in ZipFile(workbook).namelist()
    assert "login" in Path(runs.download_run_solution(run.id, format="csv")).read_text()
    assert "Maximize" in Path(instances.download_instance_content(instance.id, format="lp")).read_text()
    assert "195" in Path(curves.download_curve(curve.id, format="csv")).read_text()
    assert [entry.loss for entry in explanation.entries if entry.item == "checkout"] == [5]
    assert [answer.profit for answer in shortlist.answers] == [120, 115]
    replan = sukp.RunRequest(instance_id=instance.id, from_run_id=run.id, max_new_weight=9, capacity=33)
    assert runs.get_run_solution(runs.submit_run(replan, wait=60).id).changes.elements_in == ["orders"]

    rival = sukp.Rule(items=["login", "search"], at_most=1)
    impossible = sukp.RunRequest(instance_id=instance.id, required_items=["login", "search"], rules=[rival])
    run = runs.submit_run(impossible, wait=60)
    assert (run.status, run.outcome, run.result) == (sukp.RunStatus.SUCCEEDED, sukp.Outcome.INFEASIBLE, None)
    assert sukp.ConditionKind.RULE in [condition.kind for condition in run.conflict]

    quarters = [sukp.Period(id="Q1", capacity=0), sukp.Period(id="Q2", capacity=24, factor=0.5)]
    share = sukp.Rule(items=["login"], measure=sukp.Measure.PROFIT, at_least_percent=12.5)
    run = runs.submit_run(sukp.RunRequest(instance_id=instance.id, periods=quarters, rules=[share]), wait=60)
    roadmap = runs.get_run_solution(run.id)
    assert (roadmap.item_periods["login"], [period.profit for period in roadmap.periods]) == ("Q2", [0, 60])

    try:
        runs.submit_run(sukp.RunRequest(instance_id=instance.id, required_items=["nobody"]))
    except sukp.ApiException as refusal:
        assert refusal.status == 400 and "nobody" in json.loads(refusal.body)["detail"]
    else:
        raise AssertionError("An unknown item was accepted.")


if __name__ == "__main__":
    check(*sys.argv[1:])
    print("The Python client works.")
