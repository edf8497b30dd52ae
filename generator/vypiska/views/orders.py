"""Orders."""

from vypiska.model.orders import Order
from vypiska.views.engine.declaration import Entity

ORDER = Entity(Order)
