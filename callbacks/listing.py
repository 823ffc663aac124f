"""Every action, by the name that its button sends. An analysis lists its own in the catalogue."""

from dash import Dash, Input, Output

from como.aliases import Json
from como.callbacks import downloads, editing, opening, policies, reports, workshop
from como.callbacks.actions import Handler, answer
from como.catalogue import ANALYSES, by_name, part
from como.project.arguments import checked

_HANDLERS: tuple[Handler, ...] = (
    downloads.blank_template,
    downloads.download_workbook,
    downloads.download_json,
    downloads.download_contacts,
    downloads.download_results,
    downloads.download_results_workbook,
    downloads.download_document,
    downloads.download_brief,
    downloads.summary_data,
    downloads.chart_data,
    downloads.finding_data,
    editing.lockdown,
    editing.weekly_pattern,
    editing.paste_rows,
    editing.share_past,
    editing.cover_gaps,
    editing.copy_variants,
    editing.price_from_income,
    editing.date_triggers,
    opening.open_file,
    opening.open_example,
    opening.new_project,
    opening.change_place,
    opening.choose_disease,
    opening.describe_disease,
    opening.load_contacts,
    opening.paste,
    policies.add_policy,
    policies.edit_policy,
    policies.remove_policy,
    policies.copy_baseline_rows,
    policies.end_campaigns,
    reports.load_observed,
    reports.use_reports,
    reports.toggle_report,
    reports.drop_reports,
    workshop.share,
    workshop.open_shared,
    workshop.open_workshop,
    workshop.open_exercise,
    workshop.join_workshop,
    workshop.submit_entry,
    workshop.poll_workshop,
    workshop.set_workshop,
    workshop.end_round,
    workshop.remove_entry,
    workshop.hand_over_entry,
    workshop.delete_workshop,
    workshop.download_workshop_document,
    workshop.take_entries,
    *(part(name) for each in ANALYSES.values() for name in each.actions),
)
ACTIONS = by_name(*map(checked, _HANDLERS))


def register(app: Dash) -> None:
    @app.callback(Output("reply", "data"), Input("request", "data"), prevent_initial_call=True)
    def carry_out(message: Json) -> Json:
        return answer(ACTIONS[message["name"]], message) | {"id": message["id"]}
