"""Fires the app's callbacks as a browser would, for tests and the load benchmark."""

import json


class Client:
    """`post` takes a request's JSON, and gives the answer's. `stores` are the browser's."""

    def __init__(self, post, dependencies, model, inputs):
        self.post, self.dependencies = post, dependencies
        self.stores = {"draft": {"model": model, "inputs": inputs}, "pins": {}}

    @property
    def inputs(self):
        return self.stores["draft"]["inputs"]

    def fire(self, trigger, value, **others):
        """The props that the callback sets, by id. `others` have _ for - in their ids."""
        (callback,) = (
            each
            for each in self.dependencies
            if not each["clientside_function"] and trigger in [i["id"] for i in each["inputs"]]
        )
        values = (
            self.stores | {k.replace("_", "-"): v for k, v in others.items()} | {trigger: value}
        )
        props = {
            kind: [
                p | {"value": values.get(p["property"], values.get(p["id"]))}
                for p in callback[kind]
            ]
            for kind in ("inputs", "state")
        }
        names = [] if callback.get("no_output") else callback["output"].strip(".").split("...")
        outputs = [dict(zip(("id", "property"), name.split("."), strict=True)) for name in names]
        changed = [f"{p['id']}.{p['property']}" for p in callback["inputs"] if p["id"] == trigger]
        body = {"output": callback["output"], "changedPropIds": changed, **props}
        answer = self.post(body | {"outputs": outputs[0] if len(outputs) == 1 else outputs})
        changes = answer.get("response", {}) | answer.get("sideUpdate", {})
        self.stores |= {name: changes[name]["data"] for name in self.stores if name in changes}
        return changes

    def edit(self, *edits):
        changes = self.fire("edits-request", {"version": 1, "edits": edits})
        return json.loads(changes["edits-answer"]["data"])

    def steps(self, channel="step"):
        """Each is asked for only when the last one has been read."""
        index = 0
        while index is not None:
            request = {"version": 1, "index": index, "model": self.stores["draft"]["model"]}
            answer = json.loads(
                self.fire(f"{channel}-request", request)[f"{channel}-answer"]["data"]
            )
            yield answer
            index = answer.get("next")


def shown(answers):
    """The verdict and the cards, once all `answers` are on the page."""
    views = [answer["view"] for answer in answers]
    verdict = [view["verdict"] for view in views if view["verdict"]][-1]
    return {"verdict": verdict, "cards": {k: v for view in views for k, v in view["cards"].items()}}


def client_of(server, model, **inputs):
    from models.core.registry import find_model

    http = server.test_client()
    values = find_model(model).inputs().model_dump(mode="json") | inputs

    def post(body):
        return http.post("/_dash-update-component", json=body).json or {}

    return Client(post, http.get("/_dash-dependencies").json, model, values)
