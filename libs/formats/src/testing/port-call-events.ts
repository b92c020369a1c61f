export const TERMINAL_CALL_ID = '11111111-1111-4111-8111-111111111111';
export const PORT_CALL_ID = '22222222-2222-4222-8222-222222222222';

/** `meaning` is such as "BERTH ARRI EST". */
export function portCallEvent(meaning, serviceDateTime, fields = {}) {
  const [portCallServiceTypeCode, portCallServiceEventTypeCode, classifierCode] =
    meaning.split(' ');
  return {
    eventID: crypto.randomUUID(),
    portCall: { portCallID: PORT_CALL_ID, UNLocationCode: 'NLRTM' },
    terminalCall: { terminalCallID: TERMINAL_CALL_ID },
    portCallService: { portCallServiceTypeCode, portCallServiceEventTypeCode },
    vessel: {
      vesselName: 'Alpha',
      vesselIMONumber: '9000001',
      lengthOverall: 300,
      vesselSizeUnit: 'MTR',
    },
    ...(classifierCode && { timestamp: { classifierCode, serviceDateTime } }),
    ...fields,
  };
}
